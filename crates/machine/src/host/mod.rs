//! The host's services, apart from those that concern the program's memory.

mod decimal;
mod file_system;
mod streams;

use crate::{End, Host, Reg};
pub(crate) use file_system::FileSystem;
pub(crate) use streams::Buffered;

/// Carries out a call. It finds its arguments in `registers`, and leaves its result there.
pub(crate) fn call(
    function: Host,
    registers: &mut [u64],
    streams: &mut Buffered<'_>,
    files: &mut FileSystem<'_>,
    args: &[String],
) -> Result<(), End> {
    let [first, second] = [Reg::A0, Reg::A1].map(|register| registers[register.index()] as i64);
    let [x, y] = [Reg::FA0, Reg::FA1].map(|register| f64::from_bits(registers[register.index()]));
    let integer = |number: i64| (Reg::A0, number as u64);
    let float = |number: f64| (Reg::FA0, number.to_bits());
    let (register, result) = match function {
        Host::Alloc | Host::AllocPointerFree | Host::StackIsLow => {
            unreachable!("the interpreter owns the heap and the stack")
        }
        Host::PutByte if files.serves(first) => {
            return files.put(first, second, &[second as u8], streams);
        }
        Host::PutInt if files.serves(first) => {
            // A request has no use for the digits, and a program makes one for each byte it reads.
            let digits = if first < 0 { String::new() } else { second.to_string() };
            return files.put(first, second, digits.as_bytes(), streams);
        }
        Host::PutByte => return streams.write(first, &[second as u8]),
        Host::PutInt => return streams.write(first, second.to_string().as_bytes()),
        Host::Flush => return streams.flush(),
        Host::Exit => return Err(End::Exit(first as i32)),
        Host::GetByte => integer(match files.take_answer() {
            Some(answer) => answer,
            None => streams.read()?.map_or(-1, i64::from),
        }),
        Host::ArgumentCount => integer(args.len() as i64),
        Host::ArgumentByte => {
            let byte = args.get(first as usize).and_then(|arg| arg.as_bytes().get(second as usize));
            integer(byte.map_or(-1, |&byte| byte.into()))
        }
        Host::DecimalDigits => integer(decimal::split(x, first).0),
        Host::DecimalExponent => integer(decimal::split(x, first).1.into()),
        Host::FromDecimal => float(decimal::join(first, second as i32)),
        // Each rounds as the JVM's nearly always does: pxfm correctly, and libm as fdlibm does.
        Host::Sin => float(pxfm::f_sin(x)),
        Host::Cos => float(pxfm::f_cos(x)),
        Host::Tan => float(pxfm::f_tan(x)),
        Host::Asin => float(libm::asin(x)),
        Host::Acos => float(libm::acos(x)),
        Host::Atan => float(libm::atan(x)),
        Host::Atan2 => float(libm::atan2(x, y)),
        Host::Exp => float(pxfm::f_exp(x)),
        Host::Log => float(pxfm::f_log(x)),
        Host::Log10 => float(pxfm::f_log10(x)),
        Host::Pow => float(pxfm::f_pow(x, y)),
        Host::Fmod => float(libm::fmod(x, y)),
        Host::Floor => float(libm::floor(x)),
        Host::Ceil => float(libm::ceil(x)),
        Host::Rint => float(libm::rint(x)),
    };
    registers[register.index()] = result;
    Ok(())
}
