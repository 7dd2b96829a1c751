//! The assembler's directives: sections, data, constants and source lines.

use super::STRINGS_SECTION;
use super::assemble::{Assembler, Definition, Item, Value};
use super::scanner::{Parsed, Scanner, Word};
use crate::{Data, DataId, Datum, Inst, Scalar, SourceLine};

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) enum Section {
    #[default]
    Text,
    Data,
    Zeros,
    Constants,
    /// The messages and file names of faults.
    Strings,
}

const MOST_DATA_BYTES: u32 = 1 << 30;
/// Stands for an address until the labels are known.
const UNRESOLVED: Scalar = Scalar::Inside(DataId(0), 0);

impl<'a> Assembler<'a> {
    pub fn directive(&mut self, name: &Word<'a>, scanner: &mut Scanner<'a>) -> Parsed<()> {
        match name.text {
            ".text" | ".data" | ".bss" => self.section = section(name)?,
            ".section" => {
                self.section = section(&scanner.name("the name of a section")?)?;
                scanner.skip_line();
            }
            ".globl" | ".global" | ".type" => {
                self.declared.push(self.reference(scanner)?);
                scanner.skip_line();
            }
            ".option" | ".size" | ".ident" | ".attribute" | ".extern" | ".local" => {
                scanner.skip_line();
            }
            ".set" | ".equ" => self.set(scanner)?,
            ".macro" => {
                let word = scanner.name("the name of a macro")?;
                if !matches!(word.text, "fault" | "verify") {
                    return Err(word.error("macros are not supported"));
                }
                self.open_macro = Some(word);
                scanner.skip_line();
            }
            ".file" => self.file(scanner)?,
            ".loc" => self.location(scanner)?,
            ".align" | ".p2align" => self.align(name, 1 << self.integer(scanner, 0..=12)?)?,
            ".balign" => self.align(name, self.integer(scanner, 1..=4096)? as u32)?,
            ".string" | ".asciz" if self.section == Section::Strings => {
                self.strings.push(String::from_utf8_lossy(&scanner.string()?).into());
            }
            _ => loop {
                self.data_item(name, scanner)?;
                if !scanner.eat(',') {
                    break;
                }
            },
        }
        Ok(())
    }

    fn set(&mut self, scanner: &mut Scanner<'a>) -> Parsed<()> {
        let name = scanner.name("a name")?;
        scanner.expect(',')?;
        match self.value(scanner)? {
            Value::Number(number) => self.define(&name, Definition::Constant(number)),
            Value::Address(reference) => self.define(&name, Definition::Alias(reference)),
        }
    }

    fn file(&mut self, scanner: &mut Scanner<'a>) -> Parsed<()> {
        if !scanner.sees('"') {
            let number = self.integer(scanner, 0..=i64::MAX)?;
            let file = self.file_id(&String::from_utf8_lossy(&scanner.string()?));
            self.file_numbers.insert(number, file);
        }
        scanner.skip_line();
        Ok(())
    }

    fn location(&mut self, scanner: &mut Scanner<'a>) -> Parsed<()> {
        let start = scanner.clone();
        let file = self.file_numbers.get(&self.integer(scanner, 0..=i64::MAX)?);
        let file = *file.ok_or_else(|| start.error("no `.file` has this number"))?;
        let line = self.integer(scanner, 0..=u32::MAX.into())? as u32;
        let inst = Inst::Line(SourceLine { file, line });
        self.code.push(Item { inst, names: Vec::new(), line: scanner.line });
        scanner.skip_line();
        Ok(())
    }

    fn align(&mut self, name: &Word<'a>, bytes: u32) -> Parsed<()> {
        match (self.section, bytes) {
            (Section::Text, 1 | 2 | 4) => Ok(()),
            (Section::Text, _) => Err(name.error("code is aligned to four bytes, and no more")),
            (_, 1 | 2 | 4 | 8) => {
                let open = self.open_data.get(&self.section);
                let size = open.map_or(0, |data| self.program.data[data.0 as usize].bytes);
                let padding = size.next_multiple_of(bytes) - size;
                if padding > 0 { self.reserve(name, padding).map(drop) } else { Ok(()) }
            }
            _ => Err(name.error("data can be aligned to 1, 2, 4 or 8 bytes")),
        }
    }

    /// One operand of a directive that lays down data.
    fn data_item(&mut self, name: &Word<'a>, scanner: &mut Scanner<'a>) -> Parsed<()> {
        let mut bits = |width: u32| self.integer(scanner, -(1 << (width - 1))..=(1 << width) - 1);
        let value = match name.text {
            ".byte" => Scalar::Byte(bits(8)? as u8),
            ".half" | ".short" | ".2byte" => Scalar::Half(bits(16)? as u16),
            ".word" | ".long" | ".4byte" => Scalar::Word(bits(32)? as u32),
            ".float" => Scalar::Word(scanner.float::<f32>()?.to_bits()),
            ".double" => Scalar::Double(scanner.float::<f64>()?.to_bits()),
            ".dword" | ".quad" | ".8byte" => match self.value(scanner)? {
                Value::Number(number) => Scalar::Double(number as u64),
                Value::Address(reference) => {
                    let (data, index) = self.put(name, UNRESOLVED)?;
                    self.addresses.push((data, index, reference));
                    return Ok(());
                }
            },
            ".zero" | ".space" | ".skip" => {
                let bytes = self.integer(scanner, 0..=MOST_DATA_BYTES.into())?;
                if scanner.sees(',') {
                    return Err(scanner.error("space can be filled only with zeros"));
                }
                return self.reserve(name, bytes as u32).map(drop);
            }
            ".ascii" | ".string" | ".asciz" => {
                let terminator = (name.text != ".ascii").then_some(0);
                let mut bytes = scanner.string()?.into_iter().chain(terminator);
                return bytes.try_for_each(|byte| self.put(name, Scalar::Byte(byte)).map(drop));
            }
            other => return Err(name.error(format!("the directive `{other}` is not supported"))),
        };
        self.put(name, value).map(drop)
    }

    /// Appends a scalar, and returns its place in the contents of its data.
    fn put(&mut self, name: &Word<'a>, value: Scalar) -> Parsed<(DataId, usize)> {
        let is_zero = matches!(
            value,
            Scalar::Byte(0) | Scalar::Half(0) | Scalar::Word(0) | Scalar::Double(0)
        );
        if self.section == Section::Zeros && !is_zero {
            return Err(name.error("`.bss` can hold only zeros: use `.data`"));
        }
        let (data, offset) = self.reserve(name, value.bytes())?;
        let contents = &mut self.program.data[data.0 as usize].contents;
        contents.push(Datum { offset, value });
        Ok((data, contents.len() - 1))
    }

    /// Appends zeros to the section, and returns where they start.
    fn reserve(&mut self, name: &Word<'a>, bytes: u32) -> Parsed<(DataId, u32)> {
        if matches!(self.section, Section::Text | Section::Strings) {
            return Err(name.error("data must be in a data section, such as `.data`"));
        }
        let id = self.open_data.get(&self.section).copied().unwrap_or_else(|| self.start_data(""));
        let data = &mut self.program.data[id.0 as usize];
        if data.bytes + bytes > MOST_DATA_BYTES {
            return Err(name.error("this makes more than 1 GB of static data"));
        }
        data.bytes += bytes;
        Ok((id, data.bytes - bytes))
    }

    /// A label starts new data where that moves nothing, and is otherwise inside the data before.
    pub fn data_label(&mut self, name: &str) -> Definition<'a> {
        if let Some(&open) = self.open_data.get(&self.section) {
            let bytes = self.program.data[open.0 as usize].bytes;
            if bytes == 0 || !bytes.is_multiple_of(8) {
                return Definition::Data(open, bytes);
            }
        }
        Definition::Data(self.start_data(name), 0)
    }

    fn start_data(&mut self, name: &str) -> DataId {
        let id = DataId(self.program.data.len() as u32);
        let is_constant = self.section == Section::Constants;
        self.program.data.push(Data { name: name.into(), is_constant, ..Data::default() });
        self.open_data.insert(self.section, id);
        id
    }
}

fn section(name: &Word<'_>) -> Parsed<Section> {
    let prefixes = [
        (STRINGS_SECTION, Section::Strings),
        (".note", Section::Strings),
        (".text", Section::Text),
        (".rodata", Section::Constants),
        (".data.rel.ro", Section::Constants),
        (".data", Section::Data),
        (".sdata", Section::Data),
        (".bss", Section::Zeros),
        (".sbss", Section::Data),
    ];
    let known = prefixes.into_iter().find(|(prefix, _)| name.text.starts_with(prefix));
    let unknown = || name.error(format!("the section `{}` is not supported", name.text));
    known.map(|(_, section)| section).ok_or_else(unknown)
}
