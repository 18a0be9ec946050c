#!/usr/bin/env python3
"""Measures the aligner on bands of noise: draws the plot of docs/align.md, and prints its table.

    scripts/plot_align.py build/cli/offgrid
"""

import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import soundfile
from matplotlib.figure import Figure

RATE = 48000
FRAMES = 8 * RATE
HZ = np.fft.rfftfreq(FRAMES, 1 / RATE)
TRIALS = 10
RANDOM = np.random.default_rng(1)
PICTURE = Path(__file__).parent.parent / "docs/images/align-sum.png"


def microphones(low_hz: float, high_hz: float, delay: float, reverb: float, hiss: float) -> np.ndarray:
    """Pink noise at -20 dBFS; `reverb` and `hiss` are amplitudes against it."""
    source = np.fft.rfft(RANDOM.standard_normal(FRAMES)) * ((HZ > low_hz) & (HZ < high_hz)) / np.sqrt(HZ + 1)
    time = np.arange(RATE // 2) / RATE
    tail = RANDOM.standard_normal(len(time)) * np.exp(-time / 0.06) * (time > 0.005)
    room = 1 + reverb * np.fft.rfft(tail / np.linalg.norm(tail), FRAMES)
    pair = np.fft.irfft([source, source * room * np.exp(-2j * np.pi * HZ * delay / RATE)]).T
    return 0.1 * (pair / pair[:, 0].std() + hiss * RANDOM.standard_normal(pair.shape))


def align(pair: np.ndarray) -> tuple[np.ndarray, float]:
    """The corrected pair, and the delay that was printed."""
    with tempfile.TemporaryDirectory() as folder:
        paths = [f"{folder}/pair.wav", f"{folder}/aligned.wav"]
        soundfile.write(paths[0], pair, RATE, "FLOAT")
        report = subprocess.check_output([sys.argv[1], "align", "--quiet", "--range=50", *paths], text=True)
        return soundfile.read(paths[1])[0], float(report.split()[1])


def print_table() -> None:
    print("sound | median error | worst error      (frames)")
    for name, low_hz, high_hz, reverb, hiss in (
            ("dry", 20, 20000, 0, 0), ("room", 20, 20000, 0.5, 0.03), ("hall", 20, 20000, 2, 0.03),
            ("noisy", 20, 20000, 0, 1), ("telephone in a room", 300, 3400, 0.5, 0.03),
            ("bass", 30, 250, 0, 0.03)):
        errors = [abs(align(microphones(low_hz, high_hz, delay, reverb, hiss))[1] - delay)
                  for delay in RANDOM.uniform(-2000, 2000, TRIALS)]
        print(f"{name} | {np.median(errors):.3f} | {max(errors):.3f}")


def draw() -> None:
    delay = 14.5
    pair = microphones(10, 23000, delay, 0, 0)
    rounded = np.stack([pair[:, 0], np.roll(pair[:, 1], -round(delay))], axis=1)
    figure = Figure(figsize=(8, 3.2), layout="constrained")
    axes = figure.subplots()
    for label, sound, colour in (("10 cm apart", pair, "#999999"),
                                 ("moved by whole frames", rounded, "#d55e00"),
                                 ("aligned", align(pair)[0], "#0072b2")):
        pieces = sound.reshape(-1, 4800, 2) * np.hanning(4800)[:, None]
        both, one = np.mean(np.abs(np.fft.rfft([pieces.mean(axis=2), pieces[..., 0]])) ** 2, axis=1)
        axes.semilogx(np.fft.rfftfreq(4800, 1 / RATE), 10 * np.log10(both / one), colour, label=label)
    axes.set(xlabel="Frequency (Hz)", ylabel="Mix of both, against one (dB)")
    axes.axis((200, 20000, -12, 1))
    axes.set_xticks([200, 500, 1000, 2000, 5000, 10000, 20000], "200 500 1k 2k 5k 10k 20k".split())
    axes.grid(which="both", alpha=0.3)
    axes.legend(loc="lower left")
    figure.savefig(PICTURE, dpi=100)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    print_table()
    draw()
