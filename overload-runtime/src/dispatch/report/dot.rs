//! The hierarchy in Graphviz's DOT language.

use super::names::Names;
use crate::dispatch::hierarchy::{Class, Hierarchy, sort};
use std::format;
use std::string::String;
use std::vec::Vec;

pub fn draw(hierarchy: &Hierarchy) -> String {
    let classes = hierarchy.classes();
    let names = Names::new(classes.iter().copied());
    let mut nodes = Vec::new();
    let mut arrows = Vec::new();
    // `{:?}` puts a name in quotes, which DOT needs around one such as `dyn Shape`.
    for class in classes.into_iter().filter(|class| *class != Class::any()) {
        let name = names.of(class);
        let shape = if class.is_concrete { "box" } else { "ellipse" };
        nodes.push(format!("    {name:?} [shape={shape}];\n"));
        for edge in hierarchy.parents(class).iter().filter(|edge| edge.to != Class::any()) {
            let parent = names.of(edge.to);
            let style = match edge.field() {
                Some(field) => format!(" [style=dashed, label={field:?}]"),
                None => String::new(),
            };
            arrows.push(format!("    {name:?} -> {parent:?}{style};\n"));
        }
    }
    for accessor in hierarchy.accessors() {
        let from = names.of(accessor.edge.from);
        let to = names.of(accessor.edge.to);
        let code = accessor.site.code;
        arrows.push(format!(
            "    {from:?} -> {to:?} [arrowhead=odiamond, label={code:?}, constraint=false];\n"
        ));
    }
    for conversion in hierarchy.conversions.all() {
        let from = names.of(conversion.from);
        let to = names.of(conversion.to);
        arrows.push(format!(
            "    {from:?} -> {to:?} [style=dotted, label=\"converts\", constraint=false];\n"
        ));
    }
    let nodes = join_sorted(nodes);
    let arrows = join_sorted(arrows);
    format!("digraph hierarchy {{\n    rankdir=BT;\n{nodes}{arrows}}}\n")
}

/// Joins `lines` without repeats. They come out of hash maps, in an order that differs between builds.
fn join_sorted(mut lines: Vec<String>) -> String {
    sort(&mut lines, String::cmp);
    lines.dedup();
    lines.concat()
}
