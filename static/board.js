// The fields that change several tests appear once some are selected.
const selection = document.getElementById("selection");
if (selection) {
  const all = document.getElementById("select-all");
  const boxes = [...selection.querySelectorAll('input[name="tests"]')];
  const show = () => {
    const count = boxes.filter((box) => box.checked).length;
    selection.querySelector(".bulk").hidden = count === 0;
    document.getElementById("selected").textContent = `${count} selected`;
    if (all) all.indeterminate = count > 0 && count < boxes.length;
  };
  all?.addEventListener("change", () => boxes.forEach((box) => (box.checked = all.checked)));
  selection.addEventListener("change", show);
  window.addEventListener("pageshow", show);
}
