struct Text<'a>(&'a str);

impl overload_runtime::__private::sealed::LifetimeFree for Text<'static> {}

fn main() {}
