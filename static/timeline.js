// Zooms a timeline to the line that is chosen, and keeps a form's start and end in step with the plot.
(() => {
  const plot = document.querySelector(".plot > div");
  const AROUND_S = 10;

  for (const button of document.querySelectorAll("[data-zoom]")) {
    button.addEventListener("click", () => {
      const [start, end] = button.dataset.zoom.split(" ").map(Number);
      Plotly.relayout(plot, { "xaxis.range": [start - AROUND_S, end + AROUND_S] });
      plot.scrollIntoView({ block: "nearest" });
    });
  }

  const fields = ["id_start_s", "id_end_s"].map((id) => document.getElementById(id));
  if (!fields[0]) return;

  function frame() {
    const [x0, x1] = fields.map((field) => field.valueAsNumber);
    const shapes = plot.layout.shapes.filter((shape) => shape.name !== "stretch");
    const line = { color: "#b86e00", width: 2 };
    if (x0 < x1) shapes.push({ name: "stretch", type: "rect", xref: "x", yref: "paper", x0, x1, y0: 0, y1: 1, line });
    Plotly.relayout(plot, { shapes });
  }

  for (const field of fields) field.addEventListener("input", frame);
  document.getElementById("take-view").addEventListener("click", () => {
    plot.layout.xaxis.range.forEach((time, index) => (fields[index].value = Math.max(time, 0).toFixed(1)));
    frame();
  });
  // The plot is drawn again when the screen is turned.
  plot.on("plotly_react", frame);
  frame();
})();
