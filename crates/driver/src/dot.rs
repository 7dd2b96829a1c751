//! Control-flow graphs in Graphviz's language.

use aliasc_ir::text::print_function;
use aliasc_ir::{FuncId, Function, Module};

/// One cluster for each wanted procedure, whose nodes hold the text of its blocks.
pub(crate) fn graphs(module: &Module, is_wanted: impl Fn(&Function) -> bool) -> String {
    let wanted = module.functions.iter().filter(|(_, function)| is_wanted(function));
    let clusters: String = wanted.map(|(id, _)| cluster(module, id)).collect();
    format!("digraph program {{\n  node [shape=box, fontname=monospace];\n{clusters}}}\n")
}

fn cluster(module: &Module, id: FuncId) -> String {
    let function = &module.functions[id];
    let text = print_function(module, id);
    // After the header, only the first line of a block, and the closing brace, is not indented.
    let lines = Vec::from_iter(text.lines().skip(1).skip_while(|line| line.starts_with(' ')));
    let block_texts = lines.chunk_by(|_, next| next.starts_with(' '));

    let mut dot = format!("  subgraph cluster_{id} {{\n    label={};\n", quote(&function.name));
    for ((block, data), lines) in function.blocks.iter().zip(block_texts) {
        let label = quote(&(lines.join("\n") + "\n"));
        dot += &format!("    {id}_{block} [label={label}];\n");
        let edges = data.terminator.edges();
        for (edge, outcome) in edges.iter().zip([" [label=yes]", " [label=no]"]) {
            let attributes = if edges.len() > 1 { outcome } else { "" };
            dot += &format!("    {id}_{block} -> {id}_{}{attributes};\n", edge.target);
        }
    }
    dot + "  }\n"
}

/// A DOT string that shows `text` as it is, with its lines flush left.
pub fn quote(text: &str) -> String {
    let escaped = text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;");
    format!("\"{}\"", escaped.replace('\n', "\\l"))
}

#[cfg(test)]
mod tests {
    #[test]
    fn text_cannot_end_its_string_or_become_an_escape() {
        assert_eq!(super::quote("\"]; a -> b \\N &lt;\n"), r#""\"]; a -> b \\N &amp;lt;\l""#);
    }
}
