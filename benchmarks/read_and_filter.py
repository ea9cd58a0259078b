"""The baseline for one run: read each run's files, and put its audio through the prescribed band-pass once."""

import sys
from pathlib import Path

import numpy as np
from scipy.io import wavfile
from scipy.signal import ellip, sosfiltfilt


def main(hz: float, folder: Path) -> None:
    for path in sorted(folder.glob("run-*.csv")):
        with path.open() as table:
            numeric = [at for at, name in enumerate(table.readline().split(",")) if name != "gps_fix"]
            np.loadtxt(table, delimiter=",", usecols=numeric)
        rate, samples = wavfile.read(path.with_suffix(".wav"))
        sosfiltfilt(ellip(5, 3, 60, [0.95 * hz, 1.05 * hz], "bandpass", fs=rate, output="sos"), samples)


if __name__ == "__main__":
    main(float(sys.argv[1]), Path(sys.argv[2]))
