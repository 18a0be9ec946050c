#!/usr/bin/env python3
"""Measures the equaliser by its impulse response: draws the plot of docs/eq.md, and prints its table.

    scripts/plot_eq.py build/cli/offgrid
"""

import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import soundfile
from matplotlib.figure import Figure

RATE = 48000
FRAMES = 1 << 19
HZ = np.fft.rfftfreq(FRAMES, 1 / RATE)
RESOLUTIONS = ("lowest", "low", "medium", "high", "highest")
PICTURE = Path(__file__).parent.parent / "docs/images/eq-response.png"


def response_db(phase: str = "linear", resolution: str = "medium", **band: object) -> np.ndarray:
    options = [f"--b1_{name}={value}" for name, value in band.items()]
    impulse = np.zeros(2 * RATE)
    impulse[RATE] = 1
    with tempfile.TemporaryDirectory() as folder:
        soundfile.write(f"{folder}/in.wav", impulse, RATE, "FLOAT")
        subprocess.run([sys.argv[1], "eq", "--quiet", "--phase", phase, "--resolution", resolution, "--b1_on",
                        *options, f"{folder}/in.wav", f"{folder}/out.wav"], check=True)
        response = soundfile.read(f"{folder}/out.wav")[0]
    return 20 * np.log10(np.abs(np.fft.rfft(response, FRAMES)) + 1e-10)


def bell_db(freq: float, gain: float, q: float) -> np.ndarray:
    a, s = 10 ** (gain / 40), 1j * HZ / freq
    return 20 * np.log10(np.abs((s * s + s * a / q + 1) / (s * s + s / (a * q) + 1)))


def print_table() -> None:
    print("resolution | 60 Hz bell | 1 kHz bell | brick wall      (linear / minimum)")
    for resolution in RESOLUTIONS:
        phases, cells = ("linear", "minimum"), [resolution]
        for freq, gain, q in ((60, 12, 2), (1000, -18, 8)):
            misses = [response_db(p, resolution, freq=freq, gain=gain, q=q) - bell_db(freq, gain, q)
                      for p in phases]
            cells.append(" / ".join(f"{np.abs(miss[HZ >= 20]).max():.3f}" for miss in misses))
        walls = [response_db(p, resolution, type="high cut", freq=2000, slope=6000) for p in phases]
        cells.append(" / ".join(f"{HZ[wall > -100].max() - 2000:.0f}" for wall in walls))
        print(" | ".join(cells))


def draw() -> None:
    figure = Figure(figsize=(13, 4), layout="constrained")
    types, slopes, bass = figure.subplots(1, 3)
    for name, freq, gain, q in (("low shelf", 80, 9, 0.707), ("bell", 15000, 12, 1), ("tilt", 1000, -8, 0.5),
                                ("notch", 3000, 0, 3), ("band pass", 300, 0, 2)):
        types.semilogx(HZ, response_db(type=name, freq=freq, gain=gain, q=q), label=name)
    types.set(title="Types", xlim=(20, RATE / 2), ylim=(-30, 15), ylabel="dB")

    for slope in (6, 12, 30, 96, 6000):
        slopes.semilogx(HZ, response_db(type="high cut", freq=1000, slope=slope), label=f"{slope} dB/octave")
    slopes.set(title="Slopes", xlim=(100, RATE / 2), ylim=(-140, 10))

    for resolution in RESOLUTIONS:
        bass.plot(HZ, response_db(resolution=resolution, freq=60, gain=12, q=6), label=resolution)
    bass.plot(HZ, bell_db(60, 12, 6), "k:", label="asked for")
    bass.set(title="Resolutions: 60 Hz, Q 6, linear phase", xlim=(30, 100), ylim=(-1, 13))

    for axes in (types, slopes, bass):
        axes.set_xlabel("Hz")
        axes.grid(alpha=0.3)
        axes.legend(fontsize="small")
    figure.savefig(PICTURE, dpi=90)


if __name__ == "__main__":
    if len(sys.argv) != 2 or not Path(sys.argv[1]).is_file():
        sys.exit(__doc__)
    print_table()
    draw()
