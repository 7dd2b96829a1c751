//! Prints a random program as Modula-3.

use super::{Page, list};
use crate::fuzz::program::{
    Call, Class, Expression, Function, Handler, Indices, Lvalue, Mode, Number, Operator, Path,
    Program, Range, Signature, Statement, Type, Variable,
};

pub(super) fn print(page: &mut Page, program: &Program) {
    page.line("MODULE Main;");
    page.line("IMPORT IO, Word;");
    page.line("EXCEPTION Oops(C0);");
    page.under("TYPE R = RECORD", |page| fields(page, &program.record));
    page.line("END;");
    for (index, declared) in program.classes.iter().enumerate() {
        class(page, index, declared);
    }
    for global in &program.globals {
        page.line(format!("VAR {};", declaration(global)));
    }
    for (variable, first) in &program.procedure_variables {
        let first = &program.functions[*first];
        page.line(format!(
            "VAR {variable}: PROCEDURE {} := {};",
            signature(None, &first.signature),
            first.name
        ));
    }
    for (index, class) in program.classes.iter().enumerate() {
        for method in &class.methods {
            procedure(page, Some(index), method);
        }
    }
    for function in program.functions.iter().chain([&program.main]) {
        procedure(page, None, function);
    }
    page.under("BEGIN", |page| page.line(format!("{}();", program.main.name)));
    page.line("END Main.");
}

fn fields(page: &mut Page, fields: &[Variable]) {
    for field in fields {
        page.line(format!("{};", declaration(field)));
    }
}

fn class(page: &mut Page, index: usize, class: &Class) {
    let parent = class.parent.map_or(String::new(), |parent| format!("C{parent} "));
    // Without brands, two classes that add nothing to one parent would be the same type.
    page.under(format!("TYPE C{index} = {parent}BRANDED OBJECT"), |page| {
        fields(page, &class.fields)
    });
    page.under(if class.parent.is_some() { "OVERRIDES" } else { "METHODS" }, |page| {
        for (name, formals) in &class.abstract_methods {
            page.line(format!("{name}{};", signature(None, formals)));
        }
        for Function { name, signature: formals, .. } in &class.methods {
            let formals =
                if class.parent.is_some() { String::new() } else { signature(None, formals) };
            page.line(format!("{name}{formals} := C{index}{name};"));
        }
    });
    page.line("END;");
}

fn signature(receiver: Option<usize>, signature: &Signature) -> String {
    let formals = signature.parameters.iter().map(|(mode, parameter)| match mode {
        Mode::Value => declaration(parameter),
        Mode::Var => format!("VAR {}", declaration(parameter)),
        Mode::ReadOnly => format!("READONLY {}", declaration(parameter)),
    });
    let formals = receiver.map(|class| format!("this: C{class}")).into_iter().chain(formals);
    let result =
        signature.result.as_ref().map_or(String::new(), |ty| format!(": {}", type_name(ty)));
    format!("({}){result} RAISES {{Oops}}", list(formals, "; ", |formal| formal))
}

fn procedure(page: &mut Page, receiver: Option<usize>, function: &Function) {
    let name = receiver.map_or(function.name.clone(), |class| format!("C{class}{}", function.name));
    page.under(
        format!("PROCEDURE {name} {} =", signature(receiver, &function.signature)),
        |page| {
            for (local, value) in &function.locals {
                page.line(format!("VAR {} := {};", declaration(local), expression(value)));
            }
            if let Some(nested) = &function.nested {
                procedure(page, None, nested);
            }
            block(page, "BEGIN", &function.body);
            page.line(format!("END {name};"));
        },
    );
}

fn declaration(variable: &Variable) -> String {
    format!("{}: {}", variable.name, type_name(&variable.ty))
}

fn block(page: &mut Page, heading: impl AsRef<str>, inside: &[Statement]) {
    page.under(heading, |page| inside.iter().for_each(|one| statement(page, one)));
}

fn statement(page: &mut Page, statement: &Statement) {
    let last_line = match statement {
        Statement::Assign(to, value) => format!("{} := {};", lvalue(to), expression(value)),
        Statement::Increase(to, value) => format!("INC({}, {});", lvalue(to), expression(value)),
        Statement::Call(called) => format!("{};", call(called)),
        Statement::Print(value) => format!("IO.PutInt({}); IO.PutChar('\\n');", expression(value)),
        Statement::Copy { to, from, count } => {
            let [to, from] =
                [to, from].map(|(array, at)| format!("SUBARRAY({}, {at}, {count})", lvalue(array)));
            format!("{to} := {from};")
        }
        Statement::Break => "EXIT;".to_owned(),
        Statement::Return(None) => "RETURN;".to_owned(),
        Statement::Return(Some(value)) => format!("RETURN {};", expression(value)),
        Statement::Raise(value) => format!("RAISE Oops({});", expression(value)),
        Statement::DoWhile(inside, test) => {
            block(page, "REPEAT", inside);
            format!("UNTIL NOT {};", expression(test))
        }
        compound => {
            open_compound(page, compound);
            "END;".to_owned()
        }
    };
    page.line(last_line);
}

/// Prints all but the `END`.
fn open_compound(page: &mut Page, statement: &Statement) {
    match statement {
        Statement::Let(variable, value, inside) => {
            block(
                page,
                format!("VAR {} := {}; BEGIN", declaration(variable), expression(value)),
                inside,
            );
        }
        Statement::With(alias, named, inside) => {
            block(page, format!("WITH {} = {} DO", alias.name, lvalue(named)), inside)
        }
        Statement::If(test, then, otherwise) => {
            block(page, format!("IF {} THEN", expression(test)), then);
            if !otherwise.is_empty() {
                block(page, "ELSE", otherwise);
            }
        }
        Statement::TypeCase(subject, Variable { name, ty, .. }, inside) => {
            block(
                page,
                format!("TYPECASE {} OF {} ({name}) =>", lvalue(subject), type_name(ty)),
                inside,
            );
            page.line("ELSE");
        }
        Statement::For(Range { counter, first, test, limit, step }, inside) => {
            let last = expression(&limit.clone().plus(-i64::from(*test == Operator::Less)));
            block(
                page,
                format!("FOR {counter} := {} TO {last} BY {step} DO", expression(first)),
                inside,
            );
        }
        Statement::While(test, inside) => {
            block(page, format!("WHILE {} DO", expression(test)), inside)
        }
        Statement::Loop(inside) => block(page, "LOOP", inside),
        Statement::Try(inside, handlers) => {
            block(page, "TRY", inside);
            let [(Handler::Raised(carried), inside)] = &handlers[..] else {
                unreachable!("Modula-3 cannot catch a fault")
            };
            block(page, format!("EXCEPT Oops ({}) =>", carried.name), inside);
        }
        Statement::Finally(inside, finally) => {
            block(page, "TRY", inside);
            block(page, "FINALLY", finally);
        }
        _ => unreachable!("Modula-3 has no such compound statement"),
    }
}

/// The first value and the number of values of a narrow integer type.
fn subrange(number: Number) -> Option<(i64, i64)> {
    match number {
        Number::Byte => Some((-128, 256)),
        Number::Short => Some((-32768, 65536)),
        Number::Char => Some((0, 256)),
        Number::Int | Number::Long | Number::Real => None,
    }
}

fn type_name(ty: &Type) -> String {
    match ty {
        Type::Number(Number::Real) => "LONGREAL".to_owned(),
        Type::Number(number) => subrange(*number).map_or("INTEGER".to_owned(), |(first, count)| {
            format!("[{first} .. {}]", first + count - 1)
        }),
        Type::Object(class) => format!("C{class}"),
        Type::Any | Type::Interface | Type::Java(_) => "REFANY".to_owned(),
        Type::Ref(target) => format!("REF {}", type_name(target)),
        Type::Open(element) => format!("ARRAY OF {}", type_name(element)),
        Type::Fixed(indices, element) => {
            format!("ARRAY {} OF {}", type_name(&Type::Index(*indices)), type_name(element))
        }
        Type::Index(Indices { first, count }) => format!("[{first} .. {}]", first + count - 1),
        Type::Record => "R".to_owned(),
    }
}

fn lvalue(lvalue: &Lvalue) -> String {
    match &lvalue.path {
        Path::Variable(name) => name.clone(),
        Path::Field(object, field) => format!("{}.{field}", self::lvalue(object)),
        Path::Element(array, index) => format!("{}[{}]", self::lvalue(array), expression(index)),
        Path::Target(pointer) => format!("{}^", expression(pointer)),
        Path::Slice(array, from, count) => {
            format!(
                "SUBARRAY({}, {}, {})",
                self::lvalue(array),
                expression(from),
                expression(count)
            )
        }
        Path::Value(pointer) => expression(pointer),
    }
}

fn call(call: &Call) -> String {
    let receiver = call.receiver.as_ref().map_or(String::new(), |receiver| lvalue(receiver) + ".");
    format!("{receiver}{}({})", call.name, list(&call.arguments, ", ", expression))
}

fn expression(whole: &Expression) -> String {
    match whole {
        Expression::Literal(i64::MIN) => "FIRST(INTEGER)".to_owned(),
        Expression::Literal(value) => value.to_string(),
        Expression::Null => "NIL".to_owned(),
        Expression::Read(read) => lvalue(read),
        Expression::ToInt(Number::Real, value) => format!("TRUNC({})", expression(value)),
        Expression::ToInt(_, value) => expression(value),
        Expression::FromInt(number, value) => match subrange(*number) {
            Some((first, count)) => format!("(({} MOD {count}) + {first})", expression(value)),
            None => format!("(FLOAT(({} MOD 9973), LONGREAL) * 1.5D0)", expression(value)),
        },
        Expression::Cast(ty, value) => format!("NARROW({}, {})", expression(value), type_name(ty)),
        Expression::HasType(ty, value) => {
            format!("ISTYPE({}, {})", expression(value), type_name(ty))
        }
        Expression::Not(test) => format!("(NOT {})", expression(test)),
        Expression::Binary(operator, left, right) => {
            binary(*operator, &expression(left), &expression(right))
        }
        Expression::Length(array) => format!("NUMBER({})", lvalue(array)),
        Expression::Call(called) => call(called),
        Expression::New(ty, length) => {
            format!(
                "NEW({}{})",
                type_name(ty),
                list(length, "", |length| format!(", {}", expression(length)))
            )
        }
        Expression::NewWith(ty, bindings) => {
            let bindings =
                list(bindings, ", ", |(field, value)| format!("{field} := {}", expression(value)));
            format!("NEW({}, {bindings})", type_name(ty))
        }
        Expression::Aggregate(ty, parts) => {
            let rest = if *ty == Type::Record { "" } else { ", .." };
            format!("{}{{{}{rest}}}", type_name(ty), list(parts, ", ", expression))
        }
        _ => {
            unreachable!("Modula-3 has no such expression")
        }
    }
}

fn binary(operator: Operator, left: &str, right: &str) -> String {
    let infix = |symbol| format!("({left} {symbol} {right})");
    let word = |name| format!("Word.{name}({left}, {right})");
    match operator {
        Operator::Add => infix("+"),
        Operator::Subtract => infix("-"),
        Operator::Multiply => infix("*"),
        Operator::Divide => infix("DIV"),
        Operator::Remainder => infix("MOD"),
        Operator::And => word("And"),
        Operator::Or => word("Or"),
        Operator::Xor => word("Xor"),
        Operator::ShiftLeft => word("LeftShift"),
        Operator::ShiftRight => word("RightShift"),
        Operator::Less => infix("<"),
        Operator::LessOrEqual => infix("<="),
        Operator::GreaterOrEqual => infix(">="),
        Operator::Equal => infix("="),
        Operator::NotEqual => infix("#"),
        Operator::AndAlso => infix("AND"),
        Operator::OrElse => infix("OR"),
    }
}
