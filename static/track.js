// Keeps the screen on. Browsers allow that only over HTTPS, and may refuse on a low battery.
function keepAwake() {
  if (!document.hidden) navigator.wakeLock?.request("screen").catch(() => {});
}
document.addEventListener("visibilitychange", keepAwake);
keepAwake();
