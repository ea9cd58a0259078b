"""The baseline for a whole day: what an engineer would write in an afternoon. It checks less, and prints less."""

import io
import sys
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from scipy.io import wavfile
from scipy.signal import butter, ellip, sosfiltfilt
from weasyprint import HTML

ALERT_HZ = 2122
PANELS = {
    "Headway (ft)": ["range"],
    "Speed (mph)": ["sv_speed", "pov_speed"],
    "Yaw rate (deg/s)": ["sv_yaw_rate", "pov_yaw_rate"],
    "Lateral offset (ft)": ["lateral_offset"],
    "Acceleration (g)": ["sv_ax", "pov_ax"],
    "Accelerator (%)": ["accelerator"],
}


def page(folder: Path, number: int) -> tuple[dict[str, float], str]:
    data = pd.read_csv(folder / f"run-{number:03}.csv").rename(columns=lambda name: name.split(" [")[0])
    low_pass = butter(6, 10, fs=1 / data.time.diff().median(), output="sos")
    for name in ("sv_ax", "pov_ax", "sv_yaw_rate", "pov_yaw_rate"):
        data[name] = sosfiltfilt(low_pass, data[name])
    rate, sound = wavfile.read(folder / f"run-{number:03}.wav")
    band = ellip(5, 3, 60, [0.95 * ALERT_HZ, 1.05 * ALERT_HZ], "bandpass", fs=rate, output="sos")
    level = np.abs(sosfiltfilt(band, sound))
    level /= level.max()
    alert = np.argmax(level > 0.5) / rate
    ttc = data["range"] / (data.sv_speed - data.pov_speed) / 1.4667
    result = {"run": number, "ttc": np.interp(alert, data.time, ttc), "distance": data["range"].min()}

    figure, axes = plt.subplots(len(PANELS) + 1, sharex=True, figsize=(7, 9))
    axes[0].plot(np.arange(0, len(level), rate // 1000) / rate, level[:: rate // 1000])
    for axis, (label, names) in zip(axes[1:], PANELS.items(), strict=True):
        axis.plot(data.time, data[names])
        axis.axvline(alert, color="black")
        axis.set_ylabel(label, fontsize=6)
        axis.grid()
    for axis in axes[3:5]:
        axis.axhspan(-1, 1, color="green", alpha=0.2)
    figure.suptitle(f"Run {number}")
    svg = io.StringIO()
    figure.savefig(svg, format="svg")
    plt.close(figure)
    return result, svg.getvalue().partition('svg11.dtd">')[2]


def main(folder: Path) -> None:
    results, plots = zip(*(page(folder, number) for number in pd.read_csv(folder / "runs.csv").run), strict=True)
    pages = "".join(f'<div style="break-before: page">{svg}</div>' for svg in plots)
    style = "<style>@page { size: letter; margin: 0.5in }</style>"
    HTML(string=style + pd.DataFrame(results).to_html() + pages).write_pdf(folder.with_suffix(".pdf"))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
