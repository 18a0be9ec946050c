#!/usr/bin/env python3
"""Measures the denoiser on a made-up voice: draws the plot of docs/denoise.md, and prints its table.

    scripts/plot_denoise.py build/cli/offgrid [CLEAN_RECORDING]

With a clean recording at 48 kHz, it prints the table for that instead.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import soundfile
from matplotlib.figure import Figure

RATE = 48000
LEAD = 2 * RATE
RANDOM = np.random.default_rng(1)
PICTURE = Path(__file__).parent.parent / "docs/images/denoise-spectrograms.png"


def syllable(seconds: float) -> np.ndarray:
    frames = round(seconds * RATE)
    pitch = np.linspace(RANDOM.uniform(110, 190), RANDOM.uniform(110, 190), frames)
    formants = RANDOM.uniform([400, 1100, 2400], [800, 1900, 3200])
    sound = np.zeros(frames)
    for harmonic in range(1, 40):
        level = 0.1 + sum(1 / (1 + ((harmonic * pitch - formant) / 120) ** 2) for formant in formants)
        sound += level / harmonic * np.sin(2 * np.pi * harmonic * np.cumsum(pitch) / RATE)
    return np.pad(sound * np.hanning(frames) ** 0.5, (0, round(RANDOM.choice([0.05, 0.1, 0.35]) * RATE)))


def noise(kind: str, frames: int) -> np.ndarray:
    hz = np.maximum(np.fft.rfftfreq(frames, 1 / RATE), 30)[:, None]
    slope = {"hiss": 0, "pink": 0.5, "rumble": 1, "hum": 0}[kind]
    white = RANDOM.standard_normal((frames, 2))
    sound = np.fft.irfft(np.fft.rfft(white, axis=0) / hz ** slope, frames, axis=0)
    if kind == "hum":
        turns = 50.03 * np.arange(frames)[:, None] / RATE
        sound = 0.3 * sound + sum(np.sin(2 * np.pi * n * turns) / n for n in range(1, 12))
    return sound / sound.std()


def denoise(noisy: np.ndarray, *options: str) -> np.ndarray:
    with tempfile.TemporaryDirectory() as folder:
        paths = [f"{folder}/noisy.wav", f"{folder}/denoised.wav"]
        soundfile.write(paths[0], noisy, RATE, "FLOAT")
        subprocess.run([sys.argv[1], "denoise", "--quiet", "--reduction=20", *options, *paths], check=True)
        return soundfile.read(paths[1], always_2d=True)[0]


def print_table(clean: np.ndarray) -> None:
    print("noise | learned, mono | learned, stereo | adaptive, stereo | live | fine      (dB less error)")
    learned = "--noise-range=0:2"
    settings: list[tuple[int, list[str]]] = [
        (1, [learned]), (2, [learned]), (2, []), (2, [learned, "--resolution=live"]),
        (2, [learned, "--resolution=fine"])]
    for kind in ("hiss", "pink", "rumble", "hum"):
        noisy, cells = clean + 10 ** (-35 / 20) * noise(kind, len(clean)), [kind]
        for channels, options in settings:
            before = noisy[:, :channels]
            after = denoise(before, *options)
            errors = [np.var((sound - clean[:, :channels])[LEAD:]) for sound in (before, after)]
            cells.append(f"{10 * np.log10(errors[0] / errors[1]):.1f}")
        print(" | ".join(cells))


def draw(clean: np.ndarray) -> None:
    noisy = clean + 10 ** (-32 / 20) * noise("hum", len(clean))
    sounds = {"Input: a voice, hiss and hum": noisy, "Output, 20 dB of reduction": denoise(noisy),
              "Removed (listen)": denoise(noisy, "--listen")}
    figure = Figure(figsize=(10, 3.4), layout="constrained")
    for axes, (title, sound) in zip(figure.subplots(1, 3, sharey=True), sounds.items()):
        image = axes.specgram(sound[LEAD - RATE // 2:LEAD + 2 * RATE, 0], NFFT=3072, Fs=RATE, noverlap=2816,
                              vmin=-115, vmax=-40, cmap="magma")[3]
        axes.set(title=title, xlabel="Time (s)", ylim=(0, 3000))
    figure.axes[0].set_ylabel("Frequency (Hz)")
    figure.colorbar(image, label="dBFS in 1 Hz")
    figure.savefig(PICTURE, dpi=90)


def main() -> None:
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    if len(sys.argv) == 3:
        sound, rate = soundfile.read(sys.argv[2], always_2d=True)
        if rate != RATE:
            sys.exit(f"{sys.argv[2]} is at {rate} Hz, not {RATE}")
    else:
        sound = np.concatenate([syllable(RANDOM.uniform(0.15, 0.45)) for _ in range(20)])[:, None]
    clean = np.pad(0.1 * sound[:, [0, -1]] / sound.std(), ((LEAD, 0), (0, 0)))
    print_table(clean)
    if len(sys.argv) == 2:
        draw(clean)


if __name__ == "__main__":
    main()
