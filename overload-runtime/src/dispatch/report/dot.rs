//! The hierarchy in Graphviz's DOT language.

use super::names::Names;
use crate::dispatch::hierarchy::{Class, Hierarchy, sort};
use std::format;
use std::string::String;
use std::vec::Vec;

pub fn draw(hierarchy: &Hierarchy) -> String {
    let classes = hierarchy.classes();
    let names = Names::new(classes.iter().copied());
    let (mut nodes, mut arrows) = (Vec::new(), Vec::new());
    for class in classes.into_iter().filter(|class| *class != Class::any()) {
        let name = names.of(class);
        let shape = if class.is_concrete { "box" } else { "ellipse" };
        nodes.push(format!("    {name:?} [shape={shape}];\n"));
        for edge in hierarchy.parents(class).iter().filter(|edge| edge.to != Class::any()) {
            let style = edge.field().map(|field| format!(" [style=dashed, label={field:?}]"));
            let (parent, style) = (names.of(edge.to), style.unwrap_or_default());
            arrows.push(format!("    {name:?} -> {parent:?}{style};\n"));
        }
    }
    for conversion in hierarchy.conversions.all() {
        let (from, to) = (names.of(conversion.from), names.of(conversion.to));
        arrows.push(format!(
            "    {from:?} -> {to:?} [style=dotted, label=\"converts\", constraint=false];\n"
        ));
    }
    let mut lines = String::new();
    for mut part in [nodes, arrows] {
        sort(&mut part, String::cmp);
        part.dedup();
        lines.extend(part);
    }
    format!("digraph hierarchy {{\n    rankdir=BT;\n{lines}}}\n")
}
