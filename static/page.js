// The arrow keys go to the previous and the next run.
document.addEventListener("keydown", (event) => {
  if (event.target.closest("input, select, textarea, audio, video") || event.altKey || event.ctrlKey || event.metaKey) return;
  const relation = { ArrowLeft: "prev", ArrowRight: "next" }[event.key];
  if (relation) document.querySelector(`a[rel="${relation}"]`)?.click();
});

// A scoreboard that has silently stopped following the test would be believed.
document.addEventListener("htmx:afterRequest", (event) => {
  document.getElementById("offline").hidden = Boolean(event.detail.successful);
});

// Fixing a finding can take a second page, such as a run's and then its form. That one leads back to the findings too.
document.addEventListener("click", (event) => {
  const test = new URLSearchParams(location.search).get("findings");
  const link = event.target.closest("main .card a[href^='/']");
  if (!test || !link) return;
  const url = new URL(link.href);
  url.searchParams.set("findings", test);
  link.href = url;
});
