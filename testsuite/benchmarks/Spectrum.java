// A radio receiver's signal path, on complex samples stored as interleaved real and imaginary parts.
//
// Three carriers in noise are corrected for a mismatch between the two channels, surveyed by Welch's
// method, and passed through a band filter by overlap-save convolution. Both use an in-place radix-4
// FFT. The transform is compared with its definition, and the filter with direct convolution.
// The optional argument multiplies the length of the recording.

import java.util.Random;

public class Spectrum {
    static final int SIZE = 256, TAPS = 33;

    public static void main(String[] args) {
        int scale = args.length > 0 ? Integer.parseInt(args[0]) : 1;
        Fft fft = new Fft(SIZE);
        double[] signal = Receiver.record(16 * SIZE * scale, new Random(1965));
        verify(fft, signal);
        Receiver.balance(signal);
        System.out.println("received: " + new Periodogram(fft, signal).peaks());

        BandFilter filter = new BandFilter(fft, TAPS, 0.125, 0.06);
        double[] filtered = filter.apply(signal);
        for (int at = TAPS; at < 4 * SIZE; at += 97) {
            require(Math.abs(filtered[2 * at] - filter.realPartAt(signal, at)) < 1e-9, "the filter is wrong");
        }
        System.out.println("filtered: " + new Periodogram(fft, filtered).peaks());
    }

    static void verify(Fft fft, double[] signal) {
        double[] block = new double[2 * SIZE];
        System.arraycopy(signal, 0, block, 0, block.length);
        fft.forward(block);
        for (int bin = 1; bin < SIZE; bin += 51) {
            double re = 0, im = 0;
            for (int i = 0; i < SIZE; i++) {
                double angle = -2 * Math.PI * (bin * i % SIZE) / SIZE, c = Math.cos(angle), s = Math.sin(angle);
                re += signal[2 * i] * c - signal[2 * i + 1] * s;
                im += signal[2 * i] * s + signal[2 * i + 1] * c;
            }
            require(Math.abs(block[2 * bin] - re) + Math.abs(block[2 * bin + 1] - im) < 1e-9, "the FFT is wrong");
        }
    }

    static void require(boolean holds, String problem) {
        if (!holds) throw new IllegalStateException(problem);
    }
}

/** A decimation-in-frequency transform, whose size is a power of four. */
class Fft {
    final int size;
    private final double[] twiddles;
    private final int[] reversed;

    Fft(int size) {
        this.size = size;
        twiddles = new double[2 * size];
        reversed = new int[size];
        for (int i = 0; i < size; i++) {
            twiddles[2 * i] = Math.cos(2 * Math.PI * i / size);
            twiddles[2 * i + 1] = -Math.sin(2 * Math.PI * i / size);
            for (int rest = i, place = 1; place < size; place *= 4, rest /= 4) {
                reversed[i] = 4 * reversed[i] + rest % 4;
            }
        }
    }

    void forward(double[] x) {
        for (int span = size; span > 4; span /= 4) stage(x, span);
        lastStage(x);
        reorder(x);
    }

    void inverse(double[] x) {
        for (int i = 0; i < size; i++) x[2 * i + 1] = -x[2 * i + 1];
        forward(x);
        for (int i = 0; i < size; i++) {
            x[2 * i] /= size;
            x[2 * i + 1] /= -size;
        }
    }

    private void stage(double[] x, int span) {
        int quarter = span / 4, stride = size / span;
        for (int j = 0; j < quarter; j++) {
            for (int a = j; a < size; a += span) {
                int b = a + quarter, c = b + quarter, d = c + quarter;
                double sumRe = x[2 * a] + x[2 * c], sumIm = x[2 * a + 1] + x[2 * c + 1];
                double diffRe = x[2 * a] - x[2 * c], diffIm = x[2 * a + 1] - x[2 * c + 1];
                double oddRe = x[2 * b] + x[2 * d], oddIm = x[2 * b + 1] + x[2 * d + 1];
                double turnRe = x[2 * b + 1] - x[2 * d + 1], turnIm = x[2 * d] - x[2 * b];
                x[2 * a] = sumRe + oddRe;
                x[2 * a + 1] = sumIm + oddIm;
                rotate(x, b, diffRe + turnRe, diffIm + turnIm, j * stride);
                rotate(x, c, sumRe - oddRe, sumIm - oddIm, 2 * j * stride);
                rotate(x, d, diffRe - turnRe, diffIm - turnIm, 3 * j * stride);
            }
        }
    }

    private void rotate(double[] x, int to, double re, double im, int turn) {
        x[2 * to] = re * twiddles[2 * turn] - im * twiddles[2 * turn + 1];
        x[2 * to + 1] = re * twiddles[2 * turn + 1] + im * twiddles[2 * turn];
    }

    /** Butterflies of four neighbours, which need no twiddle factors. */
    private void lastStage(double[] x) {
        for (int i = 0; i < 2 * size; i += 8) {
            double sumRe = x[i] + x[i + 4], sumIm = x[i + 1] + x[i + 5];
            double diffRe = x[i] - x[i + 4], diffIm = x[i + 1] - x[i + 5];
            double oddRe = x[i + 2] + x[i + 6], oddIm = x[i + 3] + x[i + 7];
            double turnRe = x[i + 3] - x[i + 7], turnIm = x[i + 6] - x[i + 2];
            x[i] = sumRe + oddRe;
            x[i + 1] = sumIm + oddIm;
            x[i + 2] = diffRe + turnRe;
            x[i + 3] = diffIm + turnIm;
            x[i + 4] = sumRe - oddRe;
            x[i + 5] = sumIm - oddIm;
            x[i + 6] = diffRe - turnRe;
            x[i + 7] = diffIm - turnIm;
        }
    }

    private void reorder(double[] x) {
        for (int i = 0; i < size; i++) {
            int j = reversed[i];
            if (i < j) {
                double re = x[2 * i], im = x[2 * i + 1];
                x[2 * i] = x[2 * j];
                x[2 * i + 1] = x[2 * j + 1];
                x[2 * j] = re;
                x[2 * j + 1] = im;
            }
        }
    }
}

class Receiver {
    /** Each carrier's cycles in one sample, and its amplitude. */
    private static final double[] CARRIERS = {0.125, 1.0, 0.3203125, 0.5, -0.21875, 0.25};

    /** The imaginary channel comes out too strong, and with some of the real one in it. */
    static double[] record(int samples, Random random) {
        double[] x = new double[2 * samples];
        for (int carrier = 0; carrier < CARRIERS.length; carrier += 2) {
            double angle = 2 * Math.PI * CARRIERS[carrier], c = Math.cos(angle), s = Math.sin(angle);
            double re = CARRIERS[carrier + 1], im = 0;
            for (int i = 0; i < samples; i++) {
                x[2 * i] += re;
                x[2 * i + 1] += im;
                double next = re * c - im * s;
                im = re * s + im * c;
                re = next;
            }
        }
        for (int i = 0; i < samples; i++) {
            x[2 * i] += (random.nextInt(201) - 100) / 2000.0;
            x[2 * i + 1] = 1.2 * x[2 * i + 1] + 0.1 * x[2 * i];
        }
        return x;
    }

    /** Makes the two channels uncorrelated and equally strong. */
    static void balance(double[] x) {
        double real = 0, imaginary = 0, cross = 0;
        for (int i = 0; i < x.length; i += 2) {
            real += x[i] * x[i];
            imaginary += x[i + 1] * x[i + 1];
            cross += x[i] * x[i + 1];
        }
        double leak = cross / real, gain = Math.sqrt(real / (imaginary - leak * cross));
        for (int i = 0; i < x.length; i += 2) x[i + 1] = gain * (x[i + 1] - leak * x[i]);
    }
}

/** The mean power in each bin, over half-overlapping blocks under a Hann window. */
class Periodogram {
    private final double[] power;

    Periodogram(Fft fft, double[] signal) {
        int size = fft.size, blocks = signal.length / size - 1;
        double[] window = new double[size], block = new double[2 * size];
        for (int i = 0; i < size; i++) window[i] = (1 - Math.cos(2 * Math.PI * i / size)) / size;
        power = new double[size];
        for (int start = 0; start < blocks * size; start += size) {
            for (int i = 0; i < size; i++) {
                block[2 * i] = window[i] * signal[start + 2 * i];
                block[2 * i + 1] = window[i] * signal[start + 2 * i + 1];
            }
            fft.forward(block);
            for (int i = 0; i < size; i++) {
                power[i] += (block[2 * i] * block[2 * i] + block[2 * i + 1] * block[2 * i + 1]) / blocks;
            }
        }
    }

    String peaks() {
        StringBuilder text = new StringBuilder();
        for (int i = 1; i + 1 < power.length; i++) {
            if (power[i] > 1e-3 && power[i] > power[i - 1] && power[i] > power[i + 1]) {
                if (text.length() > 0) text.append(", ");
                text.append("bin " + i + " has amplitude " + Math.round(1000 * Math.sqrt(power[i])) + "/1000");
            }
        }
        return text.toString();
    }
}

/** A windowed-sinc filter, shifted to a centre frequency. */
class BandFilter {
    private final Fft fft;
    private final double[] taps, response;

    BandFilter(Fft fft, int count, double centre, double width) {
        this.fft = fft;
        taps = new double[2 * count];
        for (int i = 0; i < count; i++) {
            int t = i - count / 2;
            double sinc = t == 0 ? 2 * width : Math.sin(2 * Math.PI * width * t) / (Math.PI * t);
            double weight = sinc * (0.54 + 0.46 * Math.cos(2 * Math.PI * t / (count - 1)));
            taps[2 * i] = weight * Math.cos(2 * Math.PI * centre * t);
            taps[2 * i + 1] = weight * Math.sin(2 * Math.PI * centre * t);
        }
        response = new double[2 * fft.size];
        System.arraycopy(taps, 0, response, 0, taps.length);
        fft.forward(response);
    }

    double[] apply(double[] signal) {
        double[] out = new double[signal.length], block = new double[response.length];
        int overlap = taps.length - 2, fresh = block.length - overlap;
        for (int start = 0; start < signal.length; start += fresh) {
            for (int i = 0, from = start - overlap; i < block.length; i++, from++) {
                block[i] = from >= 0 && from < signal.length ? signal[from] : 0;
            }
            fft.forward(block);
            for (int i = 0; i < block.length; i += 2) {
                double re = block[i];
                block[i] = re * response[i] - block[i + 1] * response[i + 1];
                block[i + 1] = re * response[i + 1] + block[i + 1] * response[i];
            }
            fft.inverse(block);
            System.arraycopy(block, overlap, out, start, Math.min(fresh, out.length - start));
        }
        return out;
    }

    double realPartAt(double[] signal, int at) {
        double sum = 0;
        for (int i = 0; i < taps.length; i += 2) {
            sum += taps[i] * signal[2 * at - i] - taps[i + 1] * signal[2 * at - i + 1];
        }
        return sum;
    }
}
