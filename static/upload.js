// Sends what is dropped or chosen as one upload, with each file's progress, and tries again if it is cut off.
const form = document.getElementById("upload");
const LONGEST_WAIT_S = 15;
// With no progress for this long, the connection is taken for dead. The server stores an upload before it answers.
const STALL_S = { sending: 45, answering: 180 };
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

async function send(files) {
  if (!files.length) return;
  // A browser cannot read a refusal that comes while it is still sending.
  if (files.reduce((total, file) => total + file.size, 0) > form.dataset.largest) {
    return complain(`An upload cannot be larger than ${form.dataset.largest / 2 ** 30} GB. Upload the files in smaller batches.`);
  }
  const body = new FormData(form);
  body.delete("uploads");
  // With the same key on every try, the server stores the files once even if only its answer was lost.
  body.set("key", crypto.getRandomValues(new Uint32Array(4)).join("-"));
  for (const file of files) body.append("uploads", file, file.name);
  const transfers = files.map(transfer);
  const list = form.querySelector(".transfers");
  if (!sending) list.replaceChildren();
  list.append(...transfers.map(({ row }) => row));
  complain("");

  sending += 1;
  const problem = await deliver(body, files, transfers);
  sending -= 1;
  show(transfers, problem ? "✗ not stored" : "✓ stored", !problem);
  if (problem) complain(problem);
  else htmx.trigger(document.body, "uploaded");
}

function show(transfers, text, full = false) {
  for (const { bar, state } of transfers) {
    bar.value = full ? bar.max : 0;
    state.textContent = text;
  }
}

// Returns why the files could not be stored, or nothing once they are.
async function deliver(body, files, transfers) {
  for (let wait = 1, notice; ; wait = Math.min(2 * wait, LONGEST_WAIT_S)) {
    const { status, response } = await post(body, transfers);
    const message = response?.error?.message;
    if (status === 201) {
      // Another upload's refusal must stay in view.
      if (form.querySelector("[role=alert]").textContent === notice) complain("");
      return "";
    }
    if (![0, 408, 502, 503, 504].includes(status)) {
      return message ?? "The server did not accept the upload. Reload the page, sign in if asked, and drop the files again.";
    }
    // To a browser, a file that has changed since it was chosen looks the same as a lost network.
    for (const file of files) {
      try {
        await file.slice(0, 1).arrayBuffer();
      } catch {
        return `${file.name} has changed or was removed since you chose it. Drop the files again.`;
      }
    }
    show(transfers, "waiting to retry");
    notice = `${message ?? "The server cannot be reached."} Keep this page open, and Headway will keep trying.`;
    complain(notice);
    await pause(wait);
    show(transfers, "");
  }
}

// It ends early when the network comes back.
function pause(seconds) {
  return new Promise((done) => {
    window.addEventListener("online", done, { once: true });
    setTimeout(done, seconds * 1000);
  });
}

function post(body, transfers) {
  const request = new XMLHttpRequest();
  let stall;
  const expectProgress = (seconds) => {
    clearTimeout(stall);
    stall = setTimeout(() => request.abort(), seconds * 1000);
  };
  request.upload.addEventListener("progress", ({ loaded }) => {
    expectProgress(STALL_S.sending);
    // The files go one after another.
    for (const { bar } of transfers) {
      bar.value = Math.max(loaded, 0);
      loaded -= bar.max;
    }
  });
  request.upload.addEventListener("load", () => expectProgress(STALL_S.answering));
  request.open("POST", form.action);
  request.setRequestHeader("Accept", "application/json");
  request.responseType = "json";
  expectProgress(STALL_S.sending);
  request.send(body);
  return new Promise((done) => {
    request.addEventListener("loadend", () => {
      clearTimeout(stall);
      done(request);
    });
  });
}
