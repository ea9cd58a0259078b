// Sends what is dropped or chosen as one upload, with each file's progress.
const form = document.getElementById("upload");
let sending = 0;

if (form) {
  for (const picker of form.querySelectorAll("input[type=file]")) {
    picker.addEventListener("change", () => {
      send([...picker.files]);
      picker.value = "";
    });
  }
  // The whole page takes a drop: one that just misses would otherwise make the browser open the file.
  document.addEventListener("dragover", (event) => {
    event.preventDefault();
    form.classList.add("over");
  });
  document.addEventListener("dragleave", () => form.classList.remove("over"));
  document.addEventListener("drop", async (event) => {
    event.preventDefault();
    form.classList.remove("over");
    const dropped = [...event.dataTransfer.items].filter((item) => item.kind === "file");
    try {
      const found = await Promise.all(dropped.map((item) => filesIn(item.webkitGetAsEntry(), item.getAsFile())));
      send(found.flat());
    } catch (error) {
      complain(`The files could not be read (${error.message}). Nothing was uploaded.`);
    }
  });
  window.addEventListener("beforeunload", (event) => sending && event.preventDefault());
}

async function filesIn(entry, file) {
  if (!entry?.isDirectory) return [file ?? (await new Promise((done, fail) => entry.file(done, fail)))];
  const reader = entry.createReader();
  const files = [];
  for (;;) {
    // A folder is listed a hundred entries at a time.
    const entries = await new Promise((done, fail) => reader.readEntries(done, fail));
    if (!entries.length) return files;
    for (const child of entries) files.push(...(await filesIn(child)));
  }
}

function complain(text) {
  const notice = form.querySelector("[role=alert]");
  notice.textContent = text;
  notice.hidden = !text;
}

function transfer(file) {
  const [row, name, bar, state] = ["li", "span", "progress", "span"].map((tag) => document.createElement(tag));
  name.textContent = file.name;
  Object.assign(bar, { max: file.size || 1, value: 0, ariaLabel: file.name });
  row.append(name, bar, state);
  return { row, bar, state };
}

function send(files) {
  if (!files.length) return;
  // A browser cannot read a refusal that comes while it is still sending.
  if (files.reduce((total, file) => total + file.size, 0) > form.dataset.largest) {
    return complain(`An upload cannot be larger than ${form.dataset.largest / 2 ** 30} GB. Upload the files in smaller batches.`);
  }
  const body = new FormData(form);
  body.delete("uploads");
  for (const file of files) body.append("uploads", file, file.name);
  const transfers = files.map(transfer);
  const list = form.querySelector(".transfers");
  if (!sending) list.replaceChildren();
  list.append(...transfers.map(({ row }) => row));
  complain("");

  const request = new XMLHttpRequest();
  request.upload.addEventListener("progress", ({ loaded }) => {
    // The files go one after another.
    for (const { bar } of transfers) {
      bar.value = Math.max(loaded, 0);
      loaded -= bar.max;
    }
  });
  request.addEventListener("loadend", () => {
    sending -= 1;
    const stored = request.status === 201;
    for (const { bar, state } of transfers) {
      bar.value = stored ? bar.max : 0;
      state.textContent = stored ? "✓ stored" : "✗ not stored";
    }
    if (stored) htmx.trigger(document.body, "uploaded");
    else complain(request.response?.error?.message ?? "The upload did not reach the server. Reload the page and drop the files again.");
  });
  request.open("POST", form.action);
  request.setRequestHeader("Accept", "application/json");
  request.responseType = "json";
  sending += 1;
  request.send(body);
}
