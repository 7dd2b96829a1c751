//! Writes a module as LLVM IR, so that LLVM's optimiser can be compared with ours.
//!
//! LLVM gets all that a front end can tell it: the whole program with internal linkage, type-based
//! alias metadata, invariant lengths and headers, the bytes that each reference is sure to have, an
//! allocator of zeroed objects that alias nothing, which branches are rare, and a direct call
//! wherever nothing overrides. The text links with `runtime/shim.c`.

mod aliasing;
mod calls;
mod extents;
mod function;
mod operations;
#[cfg(test)]
mod tests;

use std::fmt::Write;

use aliasc_ir::source::SourceMap;
use aliasc_ir::{Cell, Constant, External, FuncId, Global, GlobalId, Module, Type};
use rustc_hash::FxHashMap;

pub use aliasing::HEAP_TAG;
use aliasing::Tags;
use calls::Calls;
use extents::Extents;

/// The text of a module that [`aliasc_ir::verify`] accepts.
pub fn emit(module: &Module, sources: &SourceMap) -> String {
    let mut emitter = Emitter {
        module,
        sources,
        tags: Tags::new(module),
        calls: Calls::new(module),
        extents: Extents::new(module),
        messages: FxHashMap::default(),
        text: String::new(),
    };
    for (id, global) in &module.globals {
        emitter.global(id, global);
    }
    for id in module.functions.keys() {
        function::emit(&mut emitter, id);
    }
    emitter.finish()
}

struct Emitter<'a> {
    module: &'a Module,
    sources: &'a SourceMap,
    tags: Tags,
    calls: Calls,
    extents: Extents,
    /// The number of each fault's text.
    messages: FxHashMap<String, usize>,
    text: String,
}

/// Appends a formatted line to a string.
macro_rules! put {
    ($text:expr, $($format:tt)*) => {
        writeln!($text, $($format)*).expect("a string takes any text")
    };
}
use put;

/// A host function touches no memory that the program can see.
const QUIET: &str = "nounwind memory(inaccessiblemem: readwrite)";

impl Emitter<'_> {
    fn global(&mut self, id: GlobalId, global: &Global) {
        let mut fields = Vec::new();
        let mut end = 0;
        let gap = |bytes| (format!("[{bytes} x i8]"), "zeroinitializer".to_owned());
        for datum in &global.contents {
            fields.extend((datum.offset > end).then(|| gap(datum.offset - end)));
            let ty = cell_name(datum.cell);
            fields.push((ty.to_owned(), self.constant(datum.value, ty)));
            end = datum.offset + datum.cell.bytes();
        }
        let bytes = global.bytes.max(1);
        fields.extend((bytes > end).then(|| gap(bytes - end)));
        let types = Vec::from_iter(fields.iter().map(|(ty, _)| ty.as_str())).join(", ");
        let values = Vec::from_iter(fields.iter().map(|(ty, value)| format!("{ty} {value}")));
        let (name, values) = (self.global_name(id), values.join(", "));
        let kind = if global.is_constant { "constant" } else { "global" };
        put!(self.text, "{name} = internal {kind} <{{ {types} }}> <{{ {values} }}>, align 8");
    }

    fn finish(mut self) -> String {
        let entry = self.function_name(self.module.entry);
        let text = &mut self.text;
        put!(
            text,
            "\ndefine void @aliasc_main() norecurse {{\n  call void {entry}()\n  ret void\n}}\n"
        );
        let mut messages = Vec::from_iter(self.messages.iter().map(|(text, id)| (id, text)));
        messages.sort_unstable();
        for (id, message) in messages {
            let (length, message) = (message.len() + 1, escaped(message));
            put!(text, "@fault.{id} = private constant [{length} x i8] c\"{message}\\00\"");
        }
        let family = r#"allocsize(0) allockind("alloc,zeroed") "alloc-family"="aliasc""#;
        let object = "noalias noundef nonnull align 8 ptr";
        put!(text, "declare {object} @aliasc_alloc(i64) {family} willreturn {QUIET}");
        put!(text, "declare void @aliasc_put_line(i32, i64) willreturn {QUIET}");
        put!(text, "declare void @aliasc_fail(ptr) cold noreturn {QUIET}");
        for &external in External::ALL {
            let params = Vec::from_iter(external.params().iter().map(|&ty| type_name(ty)));
            let effects = match external {
                External::Exit => format!("noreturn {QUIET}"),
                _ if external.is_pure() => "willreturn nounwind speculatable memory(none)".into(),
                _ => format!("willreturn {QUIET}"),
            };
            let (result, name) = (type_name(external.result()), external.name());
            put!(text, "declare {result} @aliasc_{name}({}) {effects}", params.join(", "));
        }
        put!(text, "\n{}", self.tags);
        self.text
    }

    fn function_name(&self, id: FuncId) -> String {
        format!("@\"{}.{id}\"", escaped(&self.module.functions[id].name))
    }

    fn global_name(&self, id: GlobalId) -> String {
        format!("@\"{}.{id}\"", escaped(&self.module.globals[id].name))
    }

    /// A constant of the LLVM type `ty`.
    fn constant(&self, constant: Constant, ty: &str) -> String {
        match (constant, ty) {
            (Constant::Int(_), "ptr") => "null".into(),
            (Constant::Int(number), "i8") => (number as i8).to_string(),
            (Constant::Int(number), "i16") => (number as i16).to_string(),
            (Constant::Int(number), _) => number.to_string(),
            (Constant::Float(bits), _) => format!("0x{bits:016X}"),
            (Constant::Global(id), _) => self.global_name(id),
            (Constant::Function(id), _) => self.function_name(id),
            (Constant::Slot(slot), _) => format!("%{slot}"),
        }
    }
}

fn type_name(ty: Type) -> &'static str {
    if ty == Type::Void { "void" } else { cell_name(Cell::holding(ty)) }
}

fn cell_name(cell: Cell) -> &'static str {
    match cell {
        Cell::I8 | Cell::U8 => "i8",
        Cell::I16 | Cell::U16 => "i16",
        Cell::I32 => "i32",
        Cell::I64 => "i64",
        Cell::Ptr => "ptr",
        Cell::F32 => "float",
        Cell::F64 => "double",
    }
}

/// Text for the inside of quotes. Commas, which divide operands, are escaped for simple readers.
fn escaped(text: &str) -> String {
    let escape = |byte: u8| match byte {
        b' '..=b'~' if !b"\"\\,".contains(&byte) => char::from(byte).to_string(),
        _ => format!("\\{byte:02X}"),
    };
    text.bytes().map(escape).collect()
}
