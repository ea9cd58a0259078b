"""Time-history plots: one description, drawn by Plotly in the browser and as SVG in print."""
