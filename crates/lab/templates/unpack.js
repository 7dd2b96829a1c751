
// Reads the data that `src/report/pack.rs` writes.

const MODULUS = 1_000_000;

function undoDeltaCoding(text) {
  const last = { v: 0, l: 0 };
  return text.replace(/(v|line |line":)(0|[1-9]\d{0,5})(?!\d)/g, (_, prefix, difference) => {
    const kind = prefix[0];
    last[kind] = (last[kind] + Number(difference)) % MODULUS;
    return prefix + last[kind];
  });
}

async function unpack(packed) {
  const bytes = Uint8Array.from(atob(packed), (character) => character.charCodeAt(0));
  const inflated = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate-raw"));
  return JSON.parse(undoDeltaCoding(await new Response(inflated).text()));
}

// An item of a `PackedList`. The part that was last asked for is kept.
async function itemOf(list, index) {
  const part = Math.floor(index / list.part_length);
  if (list.open?.part !== part) list.open = { part, items: unpack(list.parts[part]) };
  return (await list.open.items)[index % list.part_length];
}

// One build's item of a `PerBuild`.
const inBuild = (perBuild, build) => perBuild.distinct[perBuild.of_build[build]];
