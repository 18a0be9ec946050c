// KissFFT's header-only template, given a complex number that is a vector of them.
//
// The template is read inside an unnamed namespace, where `std` is the few stand-ins below. So nothing of it
// is seen by the linker, which might otherwise give the plain path an AVX2 copy; its tables come from the
// arena; and no C++ library is needed at run time.
extern "C" {
#include "transform/fft/engine.h"
}

#include <cmath>
#include <new>
#include <pthread.h>

// What the template includes, so that it is not read inside the namespace.
#include <complex>
#include <utility>
#include <vector>

namespace {

// Where the plan that is being made puts its twiddles: the template's constructor cannot be told.
pthread_mutex_t room_lock = PTHREAD_MUTEX_INITIALIZER;
void*           room;

namespace std {

using ::std::acos, ::std::conj, ::std::size_t, ::std::swap;

// The template's scalar is only for angles and constants, so it can be a double.
template <typename Scalar> struct complex : OgLanePoint {
  complex() = default;
  complex(OgLanePoint point) : complex(point.re, point.im) {
  }
  complex(OgLanes real, OgLanes imag) : OgLanePoint{real, imag} {
  }
  // It makes each twiddle as exp(complex(0, angle)).
  complex(int /*zero*/, double angle)
      : complex(OgLanes{} + float(::cos(angle)), OgLanes{} + float(::sin(angle))) {
  }

  // Left to itself GCC copies a point in halves of a vector, which stalls the load that follows.
  complex(const complex& b) : complex(b.re, b.im) {
  }
  complex& operator=(const complex& b) { // NOLINT(bugprone-unhandled-self-assignment): it owns nothing.
    re = b.re, im = b.im;
    return *this;
  }

  OgLanes real() const {
    return re;
  }
  OgLanes imag() const {
    return im;
  }
  complex operator+(const complex& b) const {
    return {re + b.re, im + b.im};
  }
  complex operator-(const complex& b) const {
    return {re - b.re, im - b.im};
  }
  complex operator*(const complex& b) const {
    return og_lanes_multiply({re, im}, {b.re, b.im});
  }
  complex operator*(Scalar b) const {
    return {re * b, im * b};
  }
  void operator+=(const complex& b) {
    *this = *this + b;
  }
  void operator*=(OgLanes b) {
    re *= b, im *= b;
  }
};

template <typename Complex> Complex exp(Complex twiddle) {
  return twiddle;
}

// For the twiddles. Its other use, as scratch, needs a prime factor above 5.
template <typename Item> class vector {
  Item*  items = nullptr;
  size_t count = 0;

public:
  void resize(size_t wanted) {
    items = static_cast<Item*>(room), count = wanted;
  }
  size_t size() const {
    return count;
  }
  Item& operator[](size_t index) const {
    return items[index];
  }
};

// For the factors of the length.
template <> class vector<size_t> {
  size_t items[32] = {}, count = 0;

public:
  void push_back(size_t item) {
    items[count++] = item;
  }
  size_t operator[](size_t index) const {
    return items[index];
  }
};

} // namespace std

class Real {
  double value;

public:
  Real(double number) : value(number) {
  }
  operator double() const {
    return value;
  }
};

OgLanes operator*(OgLanes lanes, Real factor) {
  return lanes * float(double(factor));
}

#include <kissfft.hh>

using Plan = kissfft<Real>;

} // namespace

OgFftEngine* og_fft_engine_new(OgArena* arena, size_t length) {
  void* twiddles = og_arena_take(arena, length, sizeof(Plan::cpx_t));
  void* plan     = og_arena_take(arena, 1, sizeof(Plan));
  if (!plan) return nullptr;
  pthread_mutex_lock(&room_lock);
  room = twiddles;
  new (plan) Plan(length, false);
  pthread_mutex_unlock(&room_lock);
  return static_cast<OgFftEngine*>(plan);
}

void og_fft_engine_run(const OgFftEngine* engine, const OgLanePoint* in, OgLanePoint* out) {
  reinterpret_cast<const Plan*>(engine)->transform(static_cast<const Plan::cpx_t*>(in),
                                                   static_cast<Plan::cpx_t*>(out));
}
