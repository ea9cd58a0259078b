// A test that is copied supplies the equipment, so the form must not go on showing other equipment as selected.
const source = document.getElementById("id_copy_from");
if (source) {
  const follow = () => {
    for (const input of source.form.querySelectorAll("[name=target], [name=instruments]")) {
      input.disabled = input.closest(".field").hidden = Boolean(source.value);
    }
    document.getElementById("suggested")?.toggleAttribute("hidden", Boolean(source.value));
  };
  source.addEventListener("change", follow);
  follow();
}

// The box for all conditions and the single boxes always agree, so that clearing one of them takes effect.
const all = document.getElementById("id_all_confirmed");
if (all) {
  const boxes = [...all.form.querySelectorAll("[name=confirmed]")];
  const follow = () => (all.checked = boxes.every((box) => box.checked));
  const lead = () => boxes.forEach((box) => (box.checked = all.checked));
  all.addEventListener("change", lead);
  boxes.forEach((box) => box.addEventListener("change", follow));
  if (all.checked) lead();
  else follow();
}
