// One cursor for a run's video and its plot. A time in the run is the time in the video plus the offset.
(() => {
  const video = document.querySelector("#player video");
  const offsetField = document.getElementById("offset");
  const plot = document.querySelector(".plot > div");
  const cursor = plot?.parentElement.appendChild(Object.assign(document.createElement("span"), { className: "cursor" }));
  const offset = () => offsetField.valueAsNumber || 0;

  // The panels' box within the plot, in pixels, and the times at its two sides.
  function panels() {
    const { margin, width, height, meta, xaxis } = plot.layout;
    const [start, end] = xaxis.range;
    const across = { left: margin.l, width: width - margin.l - margin.r };
    return { ...across, top: margin.t, height: (height - margin.t - margin.b) * (1 - meta.floor), start, end };
  }

  function show(remark = "") {
    const time = video.currentTime + offset();
    if (plot) {
      const { left, top, width, height, start, end } = panels();
      cursor.hidden = time < start || time > end;
      const x = left + ((time - start) / (end - start)) * width;
      Object.assign(cursor.style, { left: `${x}px`, top: `${top}px`, height: `${height}px` });
    }
    const where = cursor?.hidden ? ", outside the plot" : "";
    document.getElementById("run-time").textContent = `Run time ${time.toFixed(2)} s${where}. ${remark}`;
  }

  function seek(time) {
    const wanted = time - offset();
    if (wanted < 0 || wanted > video.duration) return show(`The video does not cover ${time.toFixed(2)} s.`);
    video.currentTime = wanted;
    show();
  }

  // The video's own timeupdate comes only four times a second.
  function follow() {
    show();
    if (!video.paused) requestAnimationFrame(follow);
  }

  function start() {
    // The plot leaves out the run-up, so the video starts where the plot does. The millisecond keeps the cursor inside.
    if (plot && panels().start > offset()) seek(panels().start + 0.001);
    else show();
  }

  const complain = () => (document.querySelector("#player [role=alert]").hidden = false);
  // A browser that knows the sound's format but not the picture's reports no error.
  const load = () => (video.videoWidth ? start() : complain());
  video.addEventListener("play", follow);
  video.addEventListener("seeking", () => show());
  video.addEventListener("error", complain);
  video.addEventListener("loadedmetadata", load);
  if (video.error) complain();
  else if (video.readyState) load();

  offsetField.addEventListener("input", () => show());
  for (const button of document.querySelectorAll("[data-instant]")) {
    button.addEventListener("click", () => {
      offsetField.value = (button.dataset.instant - video.currentTime).toFixed(3);
      show();
    });
  }

  if (!plot) return;
  plot.on("plotly_afterplot", () => show());
  plot.on("plotly_relayout", () => show());
  plot.addEventListener("click", (event) => {
    const [box, { left, top, width, height, start, end }] = [plot.getBoundingClientRect(), panels()];
    const [across, down] = [(event.clientX - box.left - left) / width, (event.clientY - box.top - top) / height];
    if (across >= 0 && across <= 1 && down >= 0 && down <= 1) seek(start + across * (end - start));
  });
  show();
})();
