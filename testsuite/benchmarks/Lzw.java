// An LZW compressor and decompressor, with codes that grow from 9 to 12 bits.
//
// It packs three kinds of data (prose, a picture and noise) through a chain of streams, unpacks
// them, and compares both the bytes and their CRC. The dictionary starts afresh whenever it is
// full. The optional argument multiplies the amount of data.

import java.util.Arrays;
import java.util.Random;

public class Lzw {
    public static void main(String[] args) throws CorruptData {
        int scale = args.length > 0 ? Integer.parseInt(args[0]) : 1;
        Sample[] samples = {new Prose(9000), new Picture(80, 64), new Noise(4200)};
        Random random = new Random(1984);
        for (Sample sample : samples) {
            long plainBytes = 0, packedBytes = 0;
            int checksum = 0;
            for (int round = 0; round < scale; round++) {
                Buffer plain = new Buffer();
                sample.writeTo(plain, random);
                Buffer packed = pack(plain);
                if (!unpack(packed).sameAs(plain)) {
                    throw new IllegalStateException(sample.name() + " did not survive");
                }
                plainBytes += plain.size();
                packedBytes += packed.size();
                checksum = 31 * checksum + packed.lastWord();
            }
            System.out.println(sample.name() + ": " + plainBytes + " bytes packed into " + packedBytes
                    + " (" + 100 * packedBytes / plainBytes + "%), checksum " + checksum);
        }
        showThatDamageIsNoticed(random);
    }

    private static Buffer pack(Buffer plain) {
        Buffer packed = new Buffer();
        BitWriter bits = new BitWriter(packed);
        Compressor compressor = new Compressor(bits);
        Crc crc = new Crc(compressor);
        Source source = plain.reader();
        for (int next = source.read(); next >= 0; next = source.read()) crc.write(next);
        compressor.finish();
        bits.align();
        bits.write(crc.value() & 0xffff, 16);
        bits.write(crc.value() >>> 16, 16);
        return packed;
    }

    private static Buffer unpack(Buffer packed) throws CorruptData {
        Buffer plain = new Buffer();
        BitReader bits = new BitReader(packed.reader());
        Crc crc = new Crc(plain);
        new Decompressor(bits, crc).run();
        bits.align();
        int recorded = bits.read(16) | bits.read(16) << 16;
        if (recorded != crc.value()) throw new CorruptData("the CRC is wrong");
        return plain;
    }

    private static void showThatDamageIsNoticed(Random random) {
        Buffer plain = new Buffer();
        new Prose(300).writeTo(plain, random);
        Buffer packed = pack(plain);
        packed.flipBit(803);
        try {
            unpack(packed);
            System.out.println("damage went unnoticed");
        } catch (CorruptData problem) {
            System.out.println("damaged copy: " + problem.getMessage());
        }
    }
}

class CorruptData extends Exception {
    CorruptData(String problem) {
        super(problem);
    }
}

interface Sink {
    /** Takes the low eight bits. */
    void write(int value);
}

interface Source {
    /** The next byte, from 0 to 255, or -1 at the end. */
    int read();
}

/** A growing array of bytes. */
class Buffer implements Sink {
    private byte[] bytes = new byte[256];
    private int size;

    int size() {
        return size;
    }

    public void write(int value) {
        if (size == bytes.length) {
            byte[] larger = new byte[2 * size];
            System.arraycopy(bytes, 0, larger, 0, size);
            bytes = larger;
        }
        bytes[size++] = (byte) value;
    }

    Source reader() {
        return new Source() {
            private int position;

            public int read() {
                return position < size ? bytes[position++] & 0xff : -1;
            }
        };
    }

    boolean sameAs(Buffer other) {
        if (size != other.size) return false;
        for (int i = 0; i < size; i++) {
            if (bytes[i] != other.bytes[i]) return false;
        }
        return true;
    }

    int lastWord() {
        int word = 0;
        for (int i = 1; i <= 4; i++) word = word << 8 | bytes[size - i] & 0xff;
        return word;
    }

    void flipBit(int bit) {
        bytes[bit / 8] ^= 1 << bit % 8;
    }
}

/** Passes bytes on, and keeps their CRC-32. */
class Crc implements Sink {
    private static final int POLYNOMIAL = 0xedb88320;
    private static final int[] TABLE = new int[256];

    static {
        for (int i = 0; i < TABLE.length; i++) {
            int remainder = i;
            for (int bit = 0; bit < 8; bit++) {
                remainder = (remainder & 1) == 0 ? remainder >>> 1 : remainder >>> 1 ^ POLYNOMIAL;
            }
            TABLE[i] = remainder;
        }
    }

    private final Sink next;
    private int state = -1;

    Crc(Sink next) {
        this.next = next;
    }

    public void write(int value) {
        state = TABLE[(state ^ value) & 0xff] ^ state >>> 8;
        next.write(value);
    }

    int value() {
        return ~state;
    }
}

/** Packs numbers into bytes, lowest bit first. */
class BitWriter {
    private final Sink sink;
    private int pending, pendingBits;

    BitWriter(Sink sink) {
        this.sink = sink;
    }

    void write(int value, int bits) {
        pending |= value << pendingBits;
        pendingBits += bits;
        while (pendingBits >= 8) {
            sink.write(pending);
            pending >>>= 8;
            pendingBits -= 8;
        }
    }

    void align() {
        if (pendingBits > 0) write(0, 8 - pendingBits);
    }
}

class BitReader {
    private final Source source;
    private int pending, pendingBits;

    BitReader(Source source) {
        this.source = source;
    }

    int read(int bits) throws CorruptData {
        while (pendingBits < bits) {
            int next = source.read();
            if (next < 0) throw new CorruptData("the data ends too soon");
            pending |= next << pendingBits;
            pendingBits += 8;
        }
        int value = pending & (1 << bits) - 1;
        pending >>>= bits;
        pendingBits -= bits;
        return value;
    }

    void align() {
        pending = 0;
        pendingBits = 0;
    }
}

/** What the two ends must agree on: the special codes, and when a code grows by a bit. */
abstract class Coder {
    static final int CLEAR = 256, END = 257, FIRST_FREE = 258;
    static final int MIN_BITS = 9, MAX_BITS = 12, CODES = 1 << MAX_BITS;
    static final int NONE = -1;

    protected int nextCode = FIRST_FREE;
    protected int codeBits = MIN_BITS;

    protected void restart() {
        nextCode = FIRST_FREE;
        codeBits = MIN_BITS;
    }

    protected void makeRoomFor(int code) {
        if (code == 1 << codeBits && codeBits < MAX_BITS) codeBits++;
    }
}

/** Finds each string's code in an open-addressed table, keyed by its prefix's code and last byte. */
class Compressor extends Coder implements Sink {
    private static final int SLOTS = 5003;

    private final int[] keys = new int[SLOTS];
    private final short[] codes = new short[SLOTS];
    private final BitWriter out;
    private int prefix = NONE;

    Compressor(BitWriter out) {
        this.out = out;
        Arrays.fill(keys, NONE);
    }

    private int slotFor(int key) {
        int slot = key % SLOTS;
        int step = 1 + key % (SLOTS - 2);
        while (keys[slot] != NONE && keys[slot] != key) {
            slot -= step;
            if (slot < 0) slot += SLOTS;
        }
        return slot;
    }

    public void write(int value) {
        int last = value & 0xff;
        if (prefix == NONE) {
            prefix = last;
            return;
        }
        int key = last << MAX_BITS | prefix;
        int slot = slotFor(key);
        if (keys[slot] == key) {
            prefix = codes[slot];
            return;
        }
        out.write(prefix, codeBits);
        prefix = last;
        if (nextCode < CODES) {
            keys[slot] = key;
            codes[slot] = (short) nextCode;
            makeRoomFor(nextCode++);
        } else {
            out.write(CLEAR, codeBits);
            Arrays.fill(keys, NONE);
            restart();
        }
    }

    void finish() {
        if (prefix != NONE) {
            out.write(prefix, codeBits);
            makeRoomFor(nextCode);
        }
        out.write(END, codeBits);
    }
}

/** Rebuilds the dictionary, always one entry behind the compressor. */
class Decompressor extends Coder {
    private final short[] prefixes = new short[CODES];
    private final byte[] suffixes = new byte[CODES];
    private final byte[] stack = new byte[CODES];
    private final BitReader in;
    private final Sink out;
    private int depth;

    Decompressor(BitReader in, Sink out) {
        this.in = in;
        this.out = out;
    }

    void run() throws CorruptData {
        int previous = NONE;
        int firstByte = 0;
        for (int code = in.read(codeBits); code != END; code = in.read(codeBits)) {
            if (code == CLEAR) {
                restart();
                previous = NONE;
                continue;
            }
            if (code < nextCode) {
                firstByte = spell(code);
            } else if (code == nextCode && previous != NONE) {
                // The string is the entry being made: the previous one and its own first byte.
                stack[depth++] = (byte) firstByte;
                firstByte = spell(previous);
            } else {
                throw new CorruptData("code " + code + " is not in the dictionary");
            }
            while (depth > 0) out.write(stack[--depth]);
            if (previous != NONE && nextCode < CODES) {
                prefixes[nextCode] = (short) previous;
                suffixes[nextCode] = (byte) firstByte;
                makeRoomFor(++nextCode);
            }
            previous = code;
        }
    }

    /** Pushes a code's bytes, last first, and returns the first. */
    private int spell(int code) {
        while (code >= FIRST_FREE) {
            stack[depth++] = suffixes[code];
            code = prefixes[code];
        }
        stack[depth++] = (byte) code;
        return code;
    }
}

interface Sample {
    String name();

    void writeTo(Sink sink, Random random);
}

/** Sentences in which the early words of the vocabulary are the commonest. */
class Prose implements Sample {
    private static final String[] WORDS = {
        "the", "of", "a", "to", "and", "load", "is", "that", "store", "may", "pointer", "in", "field",
        "not", "every", "object", "same", "loop", "type", "call", "value", "register", "before",
        "array", "address", "analysis", "procedure", "redundant", "location", "compiler", "unless",
    };

    private final int length;

    Prose(int length) {
        this.length = length;
    }

    public String name() {
        return "prose";
    }

    public void writeTo(Sink sink, Random random) {
        boolean capital = true;
        for (int written = 0; written < length; written++) {
            String word = WORDS[random.nextInt(1 + random.nextInt(WORDS.length))];
            for (int i = 0; i < word.length(); i++) {
                sink.write(capital && i == 0 ? word.charAt(i) - 'a' + 'A' : word.charAt(i));
            }
            written += word.length();
            capital = random.nextInt(9) == 0;
            if (capital) sink.write('.');
            sink.write(capital ? '\n' : ' ');
        }
    }
}

/** Flat discs on a striped background, a byte to a pixel. */
class Picture implements Sample {
    private final byte[][] rows;

    Picture(int width, int height) {
        rows = new byte[height][width];
    }

    public String name() {
        return "picture";
    }

    private void drawDisc(int centreX, int centreY, int radius, byte shade) {
        for (int y = Math.max(0, centreY - radius); y < Math.min(rows.length, centreY + radius); y++) {
            for (int x = Math.max(0, centreX - radius); x < Math.min(rows[y].length, centreX + radius); x++) {
                int dx = x - centreX, dy = y - centreY;
                if (dx * dx + dy * dy < radius * radius) rows[y][x] = shade;
            }
        }
    }

    public void writeTo(Sink sink, Random random) {
        for (int y = 0; y < rows.length; y++) Arrays.fill(rows[y], (byte) (y / 8 * 16));
        for (int disc = 0; disc < 12; disc++) {
            int x = random.nextInt(rows[0].length), y = random.nextInt(rows.length);
            drawDisc(x, y, 4 + random.nextInt(12), (byte) random.nextInt(256));
        }
        for (byte[] row : rows) {
            for (byte pixel : row) sink.write(pixel);
        }
    }
}

/** Cannot be compressed, and so fills the dictionary quickly. */
class Noise implements Sample {
    private final int length;

    Noise(int length) {
        this.length = length;
    }

    public String name() {
        return "noise";
    }

    public void writeTo(Sink sink, Random random) {
        for (int i = 0; i < length; i++) sink.write(random.nextInt(256));
    }
}
