//! What the declarations cannot tell the fuzzer. Each pattern is the start of a member's label, such
//! as `List.add(int,T)`. One that begins with a dot applies to every class.

/// How much of a call's outcome both libraries must agree on. The numbers are those of `Session.java`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Comparison {
    Exact = 0,
    /// The result's order of iteration is not specified.
    Unordered = 1,
    /// Only whether the call throws, and what.
    Opaque = 2,
}

/// Members that cannot be called in the middle of a test: they end the program, replace its
/// streams, or need threads.
const NEVER_CALLED: &[&str] = &[
    "System.exit(",
    "Runtime.exit(",
    "Runtime.halt(",
    "System.setOut(",
    "System.setErr(",
    "System.setIn(",
    "Object.wait(",
    "Object.notify",
    "Locale.setDefault(",
    // The JDK does not offer these. The first release of this library did.
    "VirtualMachineError.new(",
    "IllegalFormatException.new(",
];

const UNORDERED: &[&str] = &[
    "Set.of(",
    "Set.copyOf(",
    "Map.of(",
    "Map.ofEntries(",
    "Map.copyOf(",
    "IdentityHashMap.new(",
    "Properties.new(",
    "Collector.characteristics(",
];

const OPAQUE: &[&str] = &[
    // Identities.
    "Object.hashCode(",
    "Object.toString(",
    "Object.getClass(",
    "Enum.hashCode(",
    "MathContext.hashCode(",
    "Formatter.toString(",
    "System.identityHashCode(",
    "IdentityHashMap.hashCode(",
    // The clock, unseeded generators and the host.
    "Random.new()",
    "SplittableRandom.new()",
    "ThreadLocalRandom.current(",
    "Math.random(",
    "StrictMath.random(",
    "Collections.shuffle(List)",
    "Date.new()",
    "UUID.randomUUID(",
    "System.currentTimeMillis(",
    "System.nanoTime(",
    "System.getenv(",
    "System.getProperties(",
    "System.in(",
    "System.out(",
    "System.err(",
    "Runtime.",
    ".printStackTrace(",
    ".getAbsolute",
    ".getCanonical",
    ".toAbsolutePath(",
    ".toRealPath(",
    ".createTemp",
    ".lastModified(",
    "File.length(",
    "Files.size(",
    "Files.createDirectories(",
    // The manual lists these as differences.
    "DecimalFormat.hashCode(",
    "DecimalFormatSymbols.hashCode(",
    "NumberFormat.hashCode(",
    "Charset.aliases(",
    "BigInteger.probablePrime(",
    "BigInteger.new(int,int,Random)",
    "FileDescriptor.",
    // The JDK runs these in several threads, or splits as it sees fit.
    "Arrays.parallelPrefix(",
    "Arrays.parallelSetAll(",
    ".trySplit(",
    ".estimateSize(",
    ".getExactSizeIfKnown(",
    // A collector's container is its own affair.
    "Collector.supplier(",
    "Collector.accumulator(",
    "Collector.combiner(",
    "Collector.finisher(",
    "Collectors.toUnmodifiableSet(",
    "Collectors.toUnmodifiableMap(",
];

/// Their streams have no end, so the fuzzer takes only the first few elements.
const ENDLESS: &[&str] = &[
    ".iterate(",
    ".generate(",
    ".range(long",
    ".rangeClosed(long",
    "IntStream.range",
    ".ints(",
    ".longs(",
    ".doubles(",
];

/// Methods whose outcome does not depend on the order of iteration.
const ORDER_FREE: &[&str] = &[
    "size",
    "isEmpty",
    "contains",
    "containsKey",
    "containsValue",
    "get",
    "getOrDefault",
    "getProperty",
    "setProperty",
    "put",
    "putAll",
    "putIfAbsent",
    "add",
    "addAll",
    "clear",
    "keySet",
    "entrySet",
    "replace",
    "compute",
    "computeIfAbsent",
    "computeIfPresent",
    "merge",
    "clone",
];

/// Methods that programs override, and would notice the library calling.
const WATCHED: &[&str] = &[
    "add",
    "addAll",
    "addElement",
    "addFirst",
    "addLast",
    "offer",
    "poll",
    "push",
    "pop",
    "get",
    "set",
    "put",
    "putAll",
    "remove",
    "clear",
    "nextInt",
    "nextLong",
    "nextDouble",
    "fillInStackTrace",
    "getMessage",
];

/// Classes whose methods may call one another as the JDK's do not. The manual lists them.
const UNWATCHED: &[&str] = &["BigDecimal", "BigInteger", "Properties"];

/// Functions that may differ in the last place, and are compared as floats.
const APPROXIMATE: &[&str] = &[
    "sin", "cos", "tan", "asin", "acos", "atan", "atan2", "sinh", "cosh", "tanh", "exp", "expm1",
    "log", "log10", "log1p", "pow", "cbrt", "hypot",
];

/// Classes whose cost does not grow with the numbers that they are given.
const TAKE_ANY_NUMBER: &[&str] = &[
    "Byte.",
    "Short.",
    "Integer.",
    "Long.",
    "Float.",
    "Double.",
    "Character.",
    "Math.",
    "StrictMath.",
    "Objects.",
    "Optional",
    "Atomic",
    "TimeUnit.",
    "IntSummary",
    "LongSummary",
    "Point",
    "String.valueOf(",
    "BigInteger.valueOf(",
    "BigDecimal.valueOf(long)",
    ".nextInt(",
    ".nextLong(",
    ".setSeed(",
    "Random.new(",
    "SplittableRandom.new(",
    ".format(",
    ".print(",
    ".println(",
];

/// A string given to these is the name of a file.
const TAKE_FILE_NAMES: &[&str] = &[
    "File",
    "Path",
    "RandomAccessFile.new(",
    "PrintStream.new(String",
    "PrintWriter.new(String",
    "Formatter.new(String",
];

fn is_among(patterns: &[&str], label: &str) -> bool {
    let matches = |pattern: &&str| {
        if pattern.starts_with('.') { label.contains(pattern) } else { label.starts_with(pattern) }
    };
    patterns.iter().any(matches)
}

pub fn is_callable(label: &str) -> bool {
    !is_among(NEVER_CALLED, label)
}

pub fn comparison(label: &str) -> Comparison {
    match () {
        () if is_among(OPAQUE, label) => Comparison::Opaque,
        () if is_among(UNORDERED, label) => Comparison::Unordered,
        () => Comparison::Exact,
    }
}

pub fn is_endless(label: &str) -> bool {
    is_among(ENDLESS, label)
}

pub fn is_order_free(method: &str) -> bool {
    ORDER_FREE.contains(&method)
}

pub fn is_watched(class: &str, method: &str) -> bool {
    WATCHED.contains(&method) && !UNWATCHED.contains(&class)
}

pub fn is_approximate(class: &str, method: &str) -> bool {
    class.ends_with("Math") && APPROXIMATE.contains(&method)
}

/// Whether a huge number is harmless here. As a count or a capacity it would fill the heap.
pub fn takes_any_number(label: &str, parameter: &str) -> bool {
    is_among(TAKE_ANY_NUMBER, label) || parameter == "index"
}

pub fn takes_file_names(label: &str) -> bool {
    is_among(TAKE_FILE_NAMES, label)
}
