"""Time-history plots: one description, drawn by Plotly in the browser and by ReportLab in print."""
