// Draws each figure that the server described, and shows the window of the check that is chosen.
const CONFIG = {
  responsive: true,
  displaylogo: false,
  doubleClick: "reset",
  modeBarButtons: [["zoom2d", "pan2d", "resetScale2d", "toImage"]],
};

for (const figure of document.querySelectorAll(".plot")) {
  const { data, layout } = JSON.parse(figure.querySelector("script").textContent);
  Plotly.newPlot(figure.appendChild(document.createElement("div")), data, layout, CONFIG);
}

const checks = document.querySelectorAll("[data-window]");
for (const check of checks) {
  check.addEventListener("click", () => {
    const chosen = check.ariaPressed !== "true";
    for (const other of checks) other.ariaPressed = String(chosen && other === check);

    const plot = document.querySelector(".plot > div");
    const shapes = plot.layout.shapes.filter((shape) => shape.name !== "window");
    if (chosen) {
      const [x0, x1] = check.dataset.window.split(" ").map(Number);
      const look = { fillcolor: "rgba(224, 134, 0, 0.12)", line: { color: "#b86e00", width: 2 } };
      shapes.push({ name: "window", type: "rect", xref: "x", yref: "paper", x0, x1, y0: plot.layout.meta.floor, y1: 1, ...look });
      // On a narrow screen the plot is above the table, out of sight.
      if (plot.getBoundingClientRect().bottom < check.getBoundingClientRect().top) plot.scrollIntoView();
    }
    Plotly.relayout(plot, { shapes });
  });
}
