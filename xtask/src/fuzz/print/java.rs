//! Prints a random program as Java.

use super::{Page, list};
use crate::fuzz::program::{
    Call, Class, Expression, Function, Handler, Lvalue, Number, Operator, Path, Program, Range,
    Statement, Type, Variable,
};

pub(super) fn print(page: &mut Page, program: &Program) {
    braced(page, "class Main", |page| {
        braced(page, "interface Shared", |page| {
            for method in &program.classes[0].methods {
                page.line(format!("{};", heading(method)));
            }
        });
        braced(page, "static class Oops extends RuntimeException", |page| {
            page.line("C0 carried;");
            page.line("Oops(C0 carried) { this.carried = carried; }");
        });
        if !program.lazy_block.is_empty() {
            braced(page, "static class Lazy", |page| {
                page.line("static int value;");
                braced(page, "static", |page| statements(page, &program.lazy_block));
            });
        }
        for (index, declared) in program.classes.iter().enumerate() {
            class(page, index, declared);
        }
        static_members(page, &program.globals, &program.functions);
        braced(page, "public static void main(String[] args)", |page| body(page, &program.main));
    });
    page.text += program.support;
}

fn braced(page: &mut Page, heading: impl AsRef<str>, write: impl FnOnce(&mut Page)) {
    page.under(format!("{} {{", heading.as_ref()), write);
    page.line("}");
}

fn class(page: &mut Page, index: usize, class: &Class) {
    let mut parent = class.parent.map_or(String::new(), |parent| format!(" extends C{parent}"));
    let (erased, fields): (Vec<_>, Vec<_>) =
        class.fields.iter().partition(|field| class.has_generic_fields && field.ty.is_pointer());
    if !erased.is_empty() {
        generic_parent(page, index, class, &parent, &erased);
        parent = format!(" extends G{index}<{}>", list(erased, ", ", |it| type_name(&it.ty)));
    }
    let interface = if class.has_interface { " implements Shared" } else { "" };
    braced(page, format!("static class C{index}{parent}{interface}"), |page| {
        static_members(page, &class.static_fields, &class.static_methods);
        if !class.static_block.is_empty() {
            braced(page, "static", |page| statements(page, &class.static_block));
        }
        for field in fields {
            page.line(format!("{};", declaration(field)));
        }
        if let Some(constructor) = &class.constructor {
            braced(page, format!("C{index}({})", parameters(constructor)), |page| {
                if class.parent.is_some() {
                    page.line(call_of_super(constructor));
                }
                body(page, constructor);
            });
        }
        for method in &class.methods {
            function(page, "public", method);
        }
    });
}

/// A class between `class` and its parent, which declares these fields with type variables.
fn generic_parent(
    page: &mut Page,
    index: usize,
    class: &Class,
    parent: &str,
    fields: &[&Variable],
) {
    let variables = list(fields, ", ", |field| match field.ty {
        // The field's erased type is then a class of the program, and not `Object`.
        Type::Object(own) if own % 2 == 1 => format!("T{} extends C{own}", field.name),
        _ => format!("T{}", field.name),
    });
    braced(page, format!("static class G{index}<{variables}>{parent}"), |page| {
        for Variable { name, .. } in fields {
            page.line(format!("T{name} {name};"));
        }
        if let Some(constructor) = class.constructor.as_ref().filter(|_| class.parent.is_some()) {
            let (formals, call) = (parameters(constructor), call_of_super(constructor));
            page.line(format!("G{index}({formals}) {{ {call} }}"));
        }
    });
}

fn call_of_super(constructor: &Function) -> String {
    let passed = list(&constructor.signature.parameters, ", ", |(_, formal)| formal.name.clone());
    format!("super({passed});")
}

fn function(page: &mut Page, modifier: &str, function: &Function) {
    if !function.is_lambda {
        return braced(page, format!("{modifier} {}", heading(function)), |page| {
            body(page, function)
        });
    }
    let (interface, call) = match &function.signature.result {
        None => ("Act".to_owned(), "body.run();"),
        Some(Type::INT) => ("Count".to_owned(), "return body.get();"),
        Some(pointer) => (format!("Source<{}>", type_name(pointer)), "return body.get();"),
    };
    // The body may assign to a parameter, so it captures each under another name and copies it.
    let formals = function.signature.parameters.iter().map(|(_, formal)| formal);
    let renamed = list(formals.clone(), ", ", |formal| declaration(formal) + "In");
    braced(page, format!("{modifier} {} {}({renamed})", result(function), function.name), |page| {
        page.under(format!("{interface} body = () -> {{"), |page| {
            formals.for_each(|it| page.line(format!("{} = {}In;", declaration(it), it.name)));
            body(page, function);
        });
        page.line("};");
        page.line(call);
    });
}

fn static_members(page: &mut Page, fields: &[Variable], methods: &[Function]) {
    for field in fields {
        page.line(format!("static {};", declaration(field)));
    }
    for method in methods {
        function(page, "static", method);
    }
}

fn heading(function: &Function) -> String {
    format!("{} {}({})", result(function), function.name, parameters(function))
}

fn result(function: &Function) -> String {
    function.signature.result.as_ref().map_or("void".to_owned(), type_name)
}

fn parameters(function: &Function) -> String {
    list(&function.signature.parameters, ", ", |(_, parameter)| declaration(parameter))
}

fn declaration(variable: &Variable) -> String {
    format!("{} {}", type_name(&variable.ty), variable.name)
}

fn body(page: &mut Page, function: &Function) {
    for (local, value) in &function.locals {
        page.line(format!("{} = {};", declaration(local), expression(value)));
    }
    statements(page, &function.body);
}

fn statements(page: &mut Page, statements: &[Statement]) {
    for one in statements {
        statement(page, one);
    }
}

fn block(page: &mut Page, heading: impl AsRef<str>, inside: &[Statement]) {
    page.under(heading, |page| statements(page, inside));
}

fn statement(page: &mut Page, statement: &Statement) {
    let last_line = match statement {
        Statement::Assign(to, value) => format!("{} = {};", lvalue(to), expression(value)),
        Statement::Increase(to, value) => format!("{} += {};", lvalue(to), expression(value)),
        Statement::Call(called) => format!("{};", call(called)),
        Statement::Print(value) => format!("System.out.println({});", expression(value)),
        Statement::Copy { to, from, count } => {
            format!(
                "System.arraycopy({}, {}, {}, {}, {count});",
                lvalue(&from.0),
                from.1,
                lvalue(&to.0),
                to.1
            )
        }
        Statement::Break => "break;".to_owned(),
        Statement::Continue => "continue;".to_owned(),
        Statement::Return(None) => "return;".to_owned(),
        Statement::Return(Some(value)) => format!("return {};", expression(value)),
        Statement::Raise(value) => format!("throw new Oops({});", expression(value)),
        Statement::Throw(class) => format!("throw new {class}();"),
        Statement::Let(variable, value, inside) => {
            page.line(format!("{} = {};", declaration(variable), expression(value)));
            return statements(page, inside);
        }
        Statement::Java(lines) => {
            return lines.iter().for_each(|(text, inside)| block(page, text, inside));
        }
        Statement::DoWhile(inside, test) => {
            block(page, "do {", inside);
            format!("}} while ({});", expression(test))
        }
        compound => {
            open_compound(page, compound);
            "}".to_owned()
        }
    };
    page.line(last_line);
}

/// Prints all but the closing brace.
fn open_compound(page: &mut Page, statement: &Statement) {
    match statement {
        Statement::If(test, then, otherwise) => {
            block(page, format!("if ({}) {{", expression(test)), then);
            if !otherwise.is_empty() {
                block(page, "} else {", otherwise);
            }
        }
        Statement::TypeCase(subject, variable, inside) => {
            let test = format!("{} instanceof {}", lvalue(subject), declaration(variable));
            block(page, format!("if ({test}) {{"), inside);
        }
        Statement::For(Range { counter, first, test, limit, step }, inside) => {
            let (first, test, limit) = (expression(first), symbol(*test), expression(limit));
            let control =
                format!("int {counter} = {first}; {counter} {test} {limit}; {counter} += {step}");
            block(page, format!("for ({control}) {{"), inside);
        }
        Statement::While(test, inside) => {
            block(page, format!("while ({}) {{", expression(test)), inside)
        }
        Statement::Loop(inside) => block(page, "while (true) {", inside),
        Statement::Try(inside, handlers) => {
            block(page, "try {", inside);
            for (caught, inside) in handlers {
                handler(page, caught, inside);
            }
        }
        Statement::Finally(inside, finally) => {
            block(page, "try {", inside);
            block(page, "} finally {", finally);
        }
        _ => unreachable!("Java has no such compound statement"),
    }
}

fn handler(page: &mut Page, handler: &Handler, inside: &[Statement]) {
    // Handlers nest, and Java lets no local hide another.
    let name = format!("caught{}", page.depth);
    match handler {
        Handler::Fault(class) => block(page, format!("}} catch ({class} {name}) {{"), inside),
        Handler::Raised(carried) => page.under(format!("}} catch (Oops {name}) {{"), |page| {
            page.line(format!("{} = {name}.carried;", declaration(carried)));
            statements(page, inside);
        }),
    }
}

fn type_name(ty: &Type) -> String {
    match ty {
        Type::Number(Number::Int) => "int".to_owned(),
        Type::Number(Number::Long) => "long".to_owned(),
        Type::Number(Number::Byte) => "byte".to_owned(),
        Type::Number(Number::Short) => "short".to_owned(),
        Type::Number(Number::Char) => "char".to_owned(),
        Type::Number(Number::Real) => "double".to_owned(),
        Type::Object(class) => format!("C{class}"),
        Type::Any => "Object".to_owned(),
        Type::Interface => "Shared".to_owned(),
        Type::Java(name) => name.clone(),
        Type::Ref(array) => type_name(array),
        Type::Open(element) => format!("{}[]", type_name(element)),
        Type::Fixed(..) | Type::Index(_) | Type::Record => unreachable!("Java has no such type"),
    }
}

fn lvalue(lvalue: &Lvalue) -> String {
    match &lvalue.path {
        Path::Variable(name) => name.clone(),
        Path::Field(object, field) => format!("{}.{field}", self::lvalue(object)),
        Path::Element(array, index) => format!("{}[{}]", self::lvalue(array), expression(index)),
        Path::Target(pointer) | Path::Value(pointer) => expression(pointer),
        Path::Slice(..) => unreachable!("Java has no slices"),
    }
}

fn call(call: &Call) -> String {
    let receiver = call.receiver.as_ref().map_or(String::new(), |receiver| lvalue(receiver) + ".");
    format!("{receiver}{}({})", call.name, list(&call.arguments, ", ", expression))
}

fn expression(whole: &Expression) -> String {
    match whole {
        Expression::Literal(value) => value.to_string(),
        Expression::Null => "null".to_owned(),
        Expression::Read(read) => lvalue(read),
        Expression::ToInt(Number::Long, value) => format!("((int) ({} >> 3))", expression(value)),
        Expression::ToInt(_, value) => format!("((int) {})", expression(value)),
        Expression::FromInt(Number::Long, value) => format!("({} * 4099L)", expression(value)),
        Expression::FromInt(Number::Real, value) => format!("({} * 1.5)", expression(value)),
        Expression::FromInt(number, value) => cast(&Type::Number(*number), value),
        Expression::Cast(ty, value) => cast(ty, value),
        Expression::HasType(ty, value) => {
            format!("({} instanceof {})", expression(value), type_name(ty))
        }
        Expression::Not(test) => format!("(!{})", expression(test)),
        Expression::Binary(operator, left, right) => {
            format!("({} {} {})", expression(left), symbol(*operator), expression(right))
        }
        Expression::Length(array) => format!("{}.length", lvalue(array)),
        Expression::Call(called) => call(called),
        Expression::New(array @ Type::Ref(_), length) => {
            format!(
                "new {}",
                type_name(array).replacen("[]", &format!("[{}]", expression(&length[0])), 1)
            )
        }
        Expression::New(class, arguments) => {
            format!("new {}({})", type_name(class), list(arguments, ", ", expression))
        }
        Expression::Choice(parts) => {
            let [test, then, otherwise] = parts.each_ref().map(expression);
            format!("({test} ? {then} : {otherwise})")
        }
        Expression::Switch(parts) => {
            let [test, then, otherwise] = parts.each_ref().map(expression);
            let arms = format!("case ADD -> {then}; case SHARE, IDLE -> {otherwise};");
            format!("(switch ({test} ? Mode.ADD : Mode.IDLE) {{ {arms} }})")
        }
        Expression::UncheckedCast(ty, value) => {
            format!("Kit.<{}>cast({})", type_name(ty), expression(value))
        }
        Expression::Java(text) => text.clone(),
        Expression::Increment(counted) => format!("({}++)", lvalue(counted)),
        Expression::Clone(array) => format!("{}.clone()", lvalue(array)),
        Expression::NewWith(..) | Expression::Aggregate(..) => {
            unreachable!("Java has no such expression")
        }
    }
}

fn cast(ty: &Type, value: &Expression) -> String {
    format!("(({}) {})", type_name(ty), expression(value))
}

fn symbol(operator: Operator) -> &'static str {
    match operator {
        Operator::Add => "+",
        Operator::Subtract => "-",
        Operator::Multiply => "*",
        Operator::Divide => "/",
        Operator::Remainder => "%",
        Operator::And => "&",
        Operator::Or => "|",
        Operator::Xor => "^",
        Operator::ShiftLeft => "<<",
        Operator::ShiftRight => ">>",
        Operator::Less => "<",
        Operator::LessOrEqual => "<=",
        Operator::GreaterOrEqual => ">=",
        Operator::Equal => "==",
        Operator::NotEqual => "!=",
        Operator::AndAlso => "&&",
        Operator::OrElse => "||",
    }
}
