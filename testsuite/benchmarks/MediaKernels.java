// The inner loops of an image coder and a speech coder, in fixed point and unrolled by hand.
//
// The image goes through an 8 by 8 discrete cosine transform, quantisation and back. The speech goes
// through linear prediction: autocorrelation, Levinson's recursion, and a lattice filter each way.
// The fast kernels are compared with their plain definitions, the picture must come back close to
// the original, and the speech exactly. The optional argument multiplies the amount of data.

import java.util.Random;

public class MediaKernels {
    public static void main(String[] args) {
        int scale = args.length > 0 ? Integer.parseInt(args[0]) : 1;
        Random random = new Random(1974);
        ImageCoder images = new ImageCoder(60);
        SpeechCoder speech = new SpeechCoder();
        Voice voice = new Voice(random);
        for (int round = 0; round < scale; round++) {
            Image original = Image.landscape(96, 64, random);
            Dct.verify(original, 8 * random.nextInt(12), 8 * random.nextInt(8));
            images.roundTrip(original);
            for (int frame = 0; frame < 24; frame++) speech.roundTrip(voice.nextFrame(), frame == 0);
        }
        System.out.println(images.report());
        System.out.println(speech.report());
    }

    static void require(boolean holds, String problem) {
        if (!holds) throw new IllegalStateException(problem);
    }
}

class Image {
    final int width, height;
    final byte[] pixels;

    Image(int width, int height) {
        this.width = width;
        this.height = height;
        pixels = new byte[width * height];
    }

    /** A shaded sky above a ragged, grainy horizon. */
    static Image landscape(int width, int height, Random random) {
        Image image = new Image(width, height);
        int horizon = height / 2;
        for (int x = 0; x < width; x++) {
            horizon += random.nextInt(5) - 2;
            int grain = random.nextInt();
            for (int y = 0; y < height; y++) {
                int shade = y < horizon ? 230 - y - x / 4 : 60 + y / 2 + (grain >>> y % 29 & 7);
                image.pixels[y * width + x] = (byte) shade;
            }
        }
        return image;
    }

    void readBlock(int left, int top, int[] block) {
        for (int row = 0, at = top * width + left; row < 64; row += 8, at += width) {
            block[row] = (pixels[at] & 0xff) - 128;
            block[row + 1] = (pixels[at + 1] & 0xff) - 128;
            block[row + 2] = (pixels[at + 2] & 0xff) - 128;
            block[row + 3] = (pixels[at + 3] & 0xff) - 128;
            block[row + 4] = (pixels[at + 4] & 0xff) - 128;
            block[row + 5] = (pixels[at + 5] & 0xff) - 128;
            block[row + 6] = (pixels[at + 6] & 0xff) - 128;
            block[row + 7] = (pixels[at + 7] & 0xff) - 128;
        }
    }

    void writeBlock(int left, int top, int[] block) {
        for (int y = 0; y < 8; y++) {
            for (int x = 0; x < 8; x++) {
                int shade = Math.max(0, Math.min(255, block[8 * y + x] + 128));
                pixels[(top + y) * width + left + x] = (byte) shade;
            }
        }
    }
}

/** The orthonormal transform of eight points, split into its even and odd halves. */
class Dct {
    /** Cn is cos(n * pi / 16) / 2, with 13 bits after the point. */
    private static final int C1 = 4017, C2 = 3784, C3 = 3406, C4 = 2896, C5 = 2276, C6 = 1567, C7 = 799;
    private static final int[] COSINES = {4096, C1, C2, C3, C4, C5, C6, C7, 0};

    /** The first pass keeps two extra bits, which the second drops. */
    private static final int FIRST_SHIFT = 11, SECOND_SHIFT = 15;

    private static int descale(int value, int shift) {
        return value + (1 << shift - 1) >> shift;
    }

    static void forward(int[] block) {
        for (int row = 0; row < 64; row += 8) forwardRow(block, row);
        for (int column = 0; column < 8; column++) forwardColumn(block, column);
    }

    private static void forwardRow(int[] b, int at) {
        int s0 = b[at] + b[at + 7], d0 = b[at] - b[at + 7];
        int s1 = b[at + 1] + b[at + 6], d1 = b[at + 1] - b[at + 6];
        int s2 = b[at + 2] + b[at + 5], d2 = b[at + 2] - b[at + 5];
        int s3 = b[at + 3] + b[at + 4], d3 = b[at + 3] - b[at + 4];
        b[at] = descale(C4 * (s0 + s1 + s2 + s3), FIRST_SHIFT);
        b[at + 4] = descale(C4 * (s0 - s1 - s2 + s3), FIRST_SHIFT);
        b[at + 2] = descale(C2 * (s0 - s3) + C6 * (s1 - s2), FIRST_SHIFT);
        b[at + 6] = descale(C6 * (s0 - s3) - C2 * (s1 - s2), FIRST_SHIFT);
        b[at + 1] = descale(C1 * d0 + C3 * d1 + C5 * d2 + C7 * d3, FIRST_SHIFT);
        b[at + 3] = descale(C3 * d0 - C7 * d1 - C1 * d2 - C5 * d3, FIRST_SHIFT);
        b[at + 5] = descale(C5 * d0 - C1 * d1 + C7 * d2 + C3 * d3, FIRST_SHIFT);
        b[at + 7] = descale(C7 * d0 - C5 * d1 + C3 * d2 - C1 * d3, FIRST_SHIFT);
    }

    private static void forwardColumn(int[] b, int at) {
        int s0 = b[at] + b[at + 56], d0 = b[at] - b[at + 56];
        int s1 = b[at + 8] + b[at + 48], d1 = b[at + 8] - b[at + 48];
        int s2 = b[at + 16] + b[at + 40], d2 = b[at + 16] - b[at + 40];
        int s3 = b[at + 24] + b[at + 32], d3 = b[at + 24] - b[at + 32];
        b[at] = descale(C4 * (s0 + s1 + s2 + s3), SECOND_SHIFT);
        b[at + 32] = descale(C4 * (s0 - s1 - s2 + s3), SECOND_SHIFT);
        b[at + 16] = descale(C2 * (s0 - s3) + C6 * (s1 - s2), SECOND_SHIFT);
        b[at + 48] = descale(C6 * (s0 - s3) - C2 * (s1 - s2), SECOND_SHIFT);
        b[at + 8] = descale(C1 * d0 + C3 * d1 + C5 * d2 + C7 * d3, SECOND_SHIFT);
        b[at + 24] = descale(C3 * d0 - C7 * d1 - C1 * d2 - C5 * d3, SECOND_SHIFT);
        b[at + 40] = descale(C5 * d0 - C1 * d1 + C7 * d2 + C3 * d3, SECOND_SHIFT);
        b[at + 56] = descale(C7 * d0 - C5 * d1 + C3 * d2 - C1 * d3, SECOND_SHIFT);
    }

    static void inverse(int[] block) {
        for (int column = 0; column < 8; column++) inverseLine(block, column, 8, FIRST_SHIFT);
        for (int row = 0; row < 64; row += 8) inverseLine(block, row, 1, SECOND_SHIFT);
    }

    private static void inverseLine(int[] b, int at, int step, int shift) {
        int sum = C4 * (b[at] + b[at + 4 * step]);
        int difference = C4 * (b[at] - b[at + 4 * step]);
        int outer = C2 * b[at + 2 * step] + C6 * b[at + 6 * step];
        int inner = C6 * b[at + 2 * step] - C2 * b[at + 6 * step];
        int x1 = b[at + step], x3 = b[at + 3 * step], x5 = b[at + 5 * step], x7 = b[at + 7 * step];
        int odd0 = C1 * x1 + C3 * x3 + C5 * x5 + C7 * x7;
        int odd1 = C3 * x1 - C7 * x3 - C1 * x5 - C5 * x7;
        int odd2 = C5 * x1 - C1 * x3 + C7 * x5 + C3 * x7;
        int odd3 = C7 * x1 - C5 * x3 + C3 * x5 - C1 * x7;
        b[at] = descale(sum + outer + odd0, shift);
        b[at + 7 * step] = descale(sum + outer - odd0, shift);
        b[at + step] = descale(difference + inner + odd1, shift);
        b[at + 6 * step] = descale(difference + inner - odd1, shift);
        b[at + 2 * step] = descale(difference - inner + odd2, shift);
        b[at + 5 * step] = descale(difference - inner - odd2, shift);
        b[at + 3 * step] = descale(sum - outer + odd3, shift);
        b[at + 4 * step] = descale(sum - outer - odd3, shift);
    }

    private static int basis(int frequency, int point) {
        if (frequency == 0) return C4;
        int angle = (2 * point + 1) * frequency % 32;
        if (angle > 16) angle = 32 - angle;
        return angle > 8 ? -COSINES[16 - angle] : COSINES[angle];
    }

    /** Compares the fast transform of one block with two matrix products. */
    static void verify(Image image, int left, int top) {
        int[] block = new int[64];
        image.readBlock(left, top, block);
        int[][] rows = new int[8][8];
        for (int y = 0; y < 8; y++) {
            for (int u = 0; u < 8; u++) {
                for (int x = 0; x < 8; x++) rows[y][u] += basis(u, x) * block[8 * y + x];
                rows[y][u] = descale(rows[y][u], FIRST_SHIFT);
            }
        }
        forward(block);
        for (int v = 0; v < 8; v++) {
            for (int u = 0; u < 8; u++) {
                int sum = 0;
                for (int y = 0; y < 8; y++) sum += basis(v, y) * rows[y][u];
                MediaKernels.require(block[8 * v + u] == descale(sum, SECOND_SHIFT), "the DCT is wrong");
            }
        }
    }
}

class ImageCoder {
    private final int[] zigzag = new int[64];
    private final int[] steps = new int[64];
    private final int[] block = new int[64];
    private final short[] levels = new short[64];
    private int blocks, kept, longestRun, checksum;
    private long squaredError;

    ImageCoder(int quality) {
        int next = 0;
        for (int diagonal = 0; diagonal < 15; diagonal++) {
            for (int i = Math.max(0, diagonal - 7); i <= Math.min(7, diagonal); i++) {
                int row = diagonal % 2 == 0 ? diagonal - i : i;
                steps[next] = 2 + (4 + 3 * diagonal) * (100 - quality) / 50;
                zigzag[next++] = 8 * row + diagonal - row;
            }
        }
    }

    void roundTrip(Image original) {
        Image copy = new Image(original.width, original.height);
        for (int top = 0; top < original.height; top += 8) {
            for (int left = 0; left < original.width; left += 8) {
                original.readBlock(left, top, block);
                Dct.forward(block);
                quantise();
                tally();
                dequantise();
                Dct.inverse(block);
                copy.writeBlock(left, top, block);
            }
        }
        long error = 0;
        for (int i = 0; i < copy.pixels.length; i++) {
            int difference = (copy.pixels[i] & 0xff) - (original.pixels[i] & 0xff);
            error += difference * difference;
        }
        MediaKernels.require(error < 40L * copy.pixels.length, "the picture came back damaged");
        squaredError += error;
    }

    private void quantise() {
        for (int i = 0; i < 64; i++) {
            int magnitude = (Math.abs(block[zigzag[i]]) + steps[i] / 2) / steps[i];
            levels[i] = (short) (block[zigzag[i]] < 0 ? -magnitude : magnitude);
        }
    }

    private void dequantise() {
        for (int i = 0; i < 64; i += 4) {
            block[zigzag[i]] = levels[i] * steps[i];
            block[zigzag[i + 1]] = levels[i + 1] * steps[i + 1];
            block[zigzag[i + 2]] = levels[i + 2] * steps[i + 2];
            block[zigzag[i + 3]] = levels[i + 3] * steps[i + 3];
        }
    }

    /** Counts what a run-length coder would have to write. */
    private void tally() {
        blocks++;
        int run = 0;
        for (short level : levels) {
            if (level == 0) {
                run++;
                continue;
            }
            kept++;
            checksum = checksum * 31 + (run << 12) + level;
            if (run > longestRun) longestRun = run;
            run = 0;
        }
    }

    String report() {
        return "image: " + blocks + " blocks, " + kept + " coefficients kept, longest run " + longestRun
                + ", squared error " + squaredError + ", checksum " + checksum;
    }
}

/** A buzz and a little hiss through a resonance that drifts from frame to frame. */
class Voice {
    private final Random random;
    private final short[] frame = new short[SpeechCoder.FRAME];
    private int last, beforeLast, untilPulse;

    Voice(Random random) {
        this.random = random;
    }

    short[] nextFrame() {
        int resonance = 22000 + random.nextInt(7000);
        int pitch = 40 + random.nextInt(30);
        for (int i = 0; i < frame.length; i++) {
            int sample = random.nextInt(64) - 32 + (resonance * last - 14500 * beforeLast >> 14);
            if (--untilPulse <= 0) {
                sample += 900;
                untilPulse = pitch;
            }
            beforeLast = last;
            last = sample;
            frame[i] = (short) sample;
        }
        return frame;
    }
}

/** An eighth-order lattice filter whose coefficients have 15 bits after the point. */
class Lattice {
    private final int[] delayed = new int[SpeechCoder.ORDER];

    private static int times(int coefficient, int value) {
        return (int) ((long) coefficient * value + 0x4000 >> 15);
    }

    /** Leaves what the predictor cannot foresee. */
    void analyse(short[] k, short[] speech, int[] residual) {
        for (int n = 0; n < speech.length; n++) {
            int forward = speech[n];
            int backward = forward;
            for (int stage = 0; stage < SpeechCoder.ORDER; stage += 2) {
                int middle = delayed[stage] + times(k[stage], forward);
                forward += times(k[stage], delayed[stage]);
                delayed[stage] = backward;
                backward = delayed[stage + 1] + times(k[stage + 1], forward);
                forward += times(k[stage + 1], delayed[stage + 1]);
                delayed[stage + 1] = middle;
            }
            residual[n] = forward;
        }
    }

    /** Undoes each rounded step of the analysis, so the speech comes back exactly. */
    void synthesise(short[] k, int[] residual, short[] speech) {
        int[] d = delayed;
        for (int n = 0; n < speech.length; n++) {
            int forward = residual[n] - times(k[7], d[7]);
            forward -= times(k[6], d[6]);
            d[7] = d[6] + times(k[6], forward);
            forward -= times(k[5], d[5]);
            d[6] = d[5] + times(k[5], forward);
            forward -= times(k[4], d[4]);
            d[5] = d[4] + times(k[4], forward);
            forward -= times(k[3], d[3]);
            d[4] = d[3] + times(k[3], forward);
            forward -= times(k[2], d[2]);
            d[3] = d[2] + times(k[2], forward);
            forward -= times(k[1], d[1]);
            d[2] = d[1] + times(k[1], forward);
            forward -= times(k[0], d[0]);
            d[1] = d[0] + times(k[0], forward);
            d[0] = forward;
            speech[n] = (short) forward;
        }
    }
}

class SpeechCoder {
    static final int FRAME = 160, ORDER = 8;

    private final long[] correlation = new long[ORDER + 1];
    private final short[] reflection = new short[ORDER];
    private final int[] residual = new int[FRAME];
    private final short[] decoded = new short[FRAME];
    private final Lattice encoder = new Lattice(), decoder = new Lattice();
    private long speechEnergy, residualEnergy;
    private int frames, checksum;

    void roundTrip(short[] speech, boolean verify) {
        autocorrelate(speech, correlation);
        if (verify) verifyCorrelation(speech);
        findReflection();
        encoder.analyse(reflection, speech, residual);
        decoder.synthesise(reflection, residual, decoded);
        for (int n = 0; n < FRAME; n++) {
            MediaKernels.require(decoded[n] == speech[n], "the speech came back damaged");
            residualEnergy += (long) residual[n] * residual[n];
        }
        speechEnergy += correlation[0];
        for (short coefficient : reflection) checksum = checksum * 31 + coefficient;
        frames++;
    }

    private static void autocorrelate(short[] s, long[] sums) {
        for (int lag = 0; lag <= ORDER; lag++) {
            sums[lag] = 0;
            for (int n = lag; n < ORDER; n++) sums[lag] += s[n] * s[n - lag];
        }
        for (int n = ORDER; n < s.length; n++) {
            sums[0] += s[n] * s[n];
            sums[1] += s[n] * s[n - 1];
            sums[2] += s[n] * s[n - 2];
            sums[3] += s[n] * s[n - 3];
            sums[4] += s[n] * s[n - 4];
            sums[5] += s[n] * s[n - 5];
            sums[6] += s[n] * s[n - 6];
            sums[7] += s[n] * s[n - 7];
            sums[8] += s[n] * s[n - 8];
        }
    }

    private void verifyCorrelation(short[] speech) {
        for (int lag = 0; lag <= ORDER; lag++) {
            long sum = 0;
            for (int n = lag; n < speech.length; n++) sum += speech[n] * speech[n - lag];
            MediaKernels.require(sum == correlation[lag], "the autocorrelation is wrong");
        }
    }

    /** Levinson's recursion. */
    private void findReflection() {
        double[] predictor = new double[ORDER + 1];
        double error = correlation[0] + 1.0;
        for (int order = 1; order <= ORDER; order++) {
            double sum = correlation[order];
            for (int i = 1; i < order; i++) sum += predictor[i] * correlation[order - i];
            double k = -sum / error;
            for (int low = 1, high = order - 1; low <= high; low++, high--) {
                double updated = predictor[low] + k * predictor[high];
                predictor[high] += k * predictor[low];
                predictor[low] = updated;
            }
            predictor[order] = k;
            error *= 1 - k * k;
            reflection[order - 1] = (short) (k * 32767);
        }
    }

    String report() {
        MediaKernels.require(residualEnergy < speechEnergy, "prediction did not help");
        return "speech: " + frames + " frames, prediction gain " + speechEnergy / residualEnergy
                + ", residual energy " + residualEnergy + ", checksum " + checksum;
    }
}
