// Draws each figure that the server described, and shows the window of the check that is chosen.
const CONFIG = {
  displaylogo: false,
  doubleClick: "reset",
  modeBarButtons: [["zoom2d", "pan2d", "resetScale2d", "toImage"]],
};

const NARROW_PX = 560;

function draw(figure, plot, isNarrow) {
  const { data, layout } = JSON.parse(figure.querySelector("script").textContent);
  for (const [key, value] of Object.entries((isNarrow && layout.meta?.narrow) || {})) {
    layout[key] = value.constructor === Object ? { ...layout[key], ...value } : value;
  }
  layout.width = figure.clientWidth;
  // A finger on a plot must scroll the page, or a tall plot could not be passed.
  const isTouched = matchMedia("(pointer: coarse)").matches;
  if (isTouched) layout.dragmode = false;
  const isExcerpt = figure.matches(".excerpt");
  Plotly.react(plot, data, layout, { ...CONFIG, displayModeBar: !isExcerpt && (isTouched || "hover") });
}

for (const figure of document.querySelectorAll(".plot, .excerpt")) {
  const plot = figure.appendChild(document.createElement("div"));
  let wasNarrow;
  // Plotly's own resizing drops the height that was set.
  const fit = () => {
    const [width, isNarrow] = [figure.clientWidth, figure.clientWidth < NARROW_PX];
    if (isNarrow !== wasNarrow) draw(figure, plot, (wasNarrow = isNarrow));
    else if (width !== plot.layout.width) Plotly.relayout(plot, { width });
  };
  fit();
  new ResizeObserver(() => requestAnimationFrame(fit)).observe(figure);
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
      // On a narrow screen the plot is not beside the table, but out of sight.
      if (plot.getBoundingClientRect().right > check.getBoundingClientRect().left) plot.scrollIntoView();
    }
    Plotly.relayout(plot, { shapes });
  });
}
