(* A transform coder for stereo sound, whose samples are interleaved, left and then right.

   A polyphase filter first lowers the sampling rate by a third. The channels become their sum and
   difference, and each is cut into half-overlapping blocks. A block goes through a modified discrete
   cosine transform (MDCT), computed by a complex FFT of a quarter of its length, is quantised band
   by band, and comes back by overlap and add. The fast transform is compared with its definition. *)

MODULE AudioCoder EXPORTS Main;

IMPORT Fmt, IO, Math;

CONST
  Pi = 3.14159265358979323846D0;
  Frames = 4608;                 (* of the recording, each a left and a right sample *)
  Up = 2; Down = 3;              (* the change of rate *)
  PhaseTaps = 12;                (* a multiple of four *)
  Lines = 128;                   (* coefficients in a block, which has twice as many samples *)
  Points = Lines DIV 2;          (* of the FFT *)
  BandLines = 16;
  Levels = 31.0D0;               (* on each side of zero, in the loudest band *)

TYPE
  Samples = REF ARRAY OF LONGREAL;
  Vector = ARRAY [0 .. Lines - 1] OF LONGREAL;
  Block = ARRAY [0 .. 2 * Lines - 1] OF LONGREAL;

  (* Complex numbers are interleaved too, the real part first. *)
  Transform = REF RECORD
    window: Block;
    shifts, roots: Vector;
    reversed: ARRAY [0 .. Points - 1] OF INTEGER;
  END;

  Totals = RECORD nonzero, bits, checksum := 0 END;

PROCEDURE Record (): Samples =
  VAR x := NEW(Samples, 2 * Frames); seed := 1987;
  BEGIN
    FOR i := 0 TO Frames - 1 DO
      seed := (seed * 1103515245 + 12345) MOD 2147483648;
      WITH t = FLOAT(i, LONGREAL), hiss = FLOAT(seed DIV 65536 MOD 201 - 100, LONGREAL),
           low = 9000.0D0 * Math.sin(0.031D0 * t),
           glide = 4000.0D0 * Math.sin((0.2D0 + 0.00004D0 * t) * t) DO
        x[2 * i] := low + 0.8D0 * glide + hiss;
        x[2 * i + 1] := 0.7D0 * low - 0.3D0 * glide;
      END;
    END;
    RETURN x;
  END Record;

(* A windowed sinc, dealt out into one short filter for each phase of the output. *)
PROCEDURE DesignPhases (): REF ARRAY OF ARRAY OF LONGREAL =
  CONST Taps = Up * PhaseTaps;
  VAR phases := NEW(REF ARRAY OF ARRAY OF LONGREAL, Up, PhaseTaps);
  BEGIN
    FOR i := 0 TO Taps - 1 DO
      WITH t = Pi * FLOAT(2 * i - Taps + 1, LONGREAL) / 2.0D0,
           hann = 0.5D0 + 0.5D0 * Math.cos(2.0D0 * t / FLOAT(Taps, LONGREAL)) DO
        phases[i MOD Up, i DIV Up] :=
          FLOAT(Up, LONGREAL) * hann * Math.sin(t / FLOAT(Down, LONGREAL)) / t;
      END;
    END;
    RETURN phases;
  END DesignPhases;

PROCEDURE Resample (x: Samples): Samples =
  VAR
    phases := DesignPhases();
    y := NEW(Samples, NUMBER(x^) * Up DIV Down);
  BEGIN
    FOR n := PhaseTaps TO NUMBER(y^) DIV 2 - 1 DO
      WITH h = phases[n * Down MOD Up], newest = n * Down DIV Up DO
        FOR j := 0 TO PhaseTaps - 1 BY 4 DO
          WITH at = 2 * (newest - j) DO
            y[2 * n] := y[2 * n] + h[j] * x[at] + h[j + 1] * x[at - 2]
                          + h[j + 2] * x[at - 4] + h[j + 3] * x[at - 6];
            y[2 * n + 1] := y[2 * n + 1] + h[j] * x[at + 1] + h[j + 1] * x[at - 1]
                              + h[j + 2] * x[at - 3] + h[j + 3] * x[at - 5];
          END;
        END;
      END;
    END;
    RETURN y;
  END Resample;

(* From left and right to their sum and difference, and back again. *)
PROCEDURE Matrix (VAR x: ARRAY OF LONGREAL) =
  VAR scale := Math.sqrt(0.5D0); left: LONGREAL;
  BEGIN
    FOR i := 0 TO LAST(x) BY 2 DO
      left := x[i];
      x[i] := scale * (left + x[i + 1]);
      x[i + 1] := scale * (left - x[i + 1]);
    END;
  END Matrix;

PROCEDURE NewTransform (): Transform =
  VAR t := NEW(Transform); rest, place: INTEGER;
  BEGIN
    FOR i := 0 TO 2 * Lines - 1 DO
      t.window[i] := Math.sin(Pi * FLOAT(2 * i + 1, LONGREAL) / FLOAT(4 * Lines, LONGREAL));
    END;
    FOR i := 0 TO Points - 1 DO
      WITH shift = Pi * FLOAT(8 * i + 1, LONGREAL) / FLOAT(8 * Lines, LONGREAL),
           root = 2.0D0 * Pi * FLOAT(i, LONGREAL) / FLOAT(Points, LONGREAL) DO
        t.shifts[2 * i] := Math.cos(shift);
        t.shifts[2 * i + 1] := -Math.sin(shift);
        t.roots[2 * i] := Math.cos(root);
        t.roots[2 * i + 1] := -Math.sin(root);
      END;
      t.reversed[i] := 0; rest := i; place := 1;
      WHILE place < Points DO
        t.reversed[i] := 2 * t.reversed[i] + rest MOD 2;
        rest := rest DIV 2; place := 2 * place;
      END;
    END;
    RETURN t;
  END NewTransform;

(* The input is in bit-reversed order. *)
PROCEDURE Fft (t: Transform; VAR z: Vector) =
  VAR half := 1; re, im: LONGREAL;
  BEGIN
    WHILE half < Points DO
      FOR j := 0 TO half - 1 DO
        WITH w = j * (Points DIV half), c = t.roots[w], s = t.roots[w + 1] DO
          FOR a := j TO Points - 1 BY 2 * half DO
            WITH b = a + half DO
              re := z[2 * b] * c - z[2 * b + 1] * s;
              im := z[2 * b] * s + z[2 * b + 1] * c;
              z[2 * b] := z[2 * a] - re;
              z[2 * b + 1] := z[2 * a + 1] - im;
              z[2 * a] := z[2 * a] + re;
              z[2 * a + 1] := z[2 * a + 1] + im;
            END;
          END;
        END;
      END;
      half := 2 * half;
    END;
  END Fft;

(* The cosine transform of type IV, which is its own inverse but for a factor of Points. *)
PROCEDURE Dct (t: Transform; VAR x: Vector) =
  VAR z: Vector;
  BEGIN
    FOR i := 0 TO Points - 1 DO
      WITH to = t.reversed[i], c = t.shifts[2 * i], s = t.shifts[2 * i + 1] DO
        z[2 * to] := x[2 * i] * c - x[Lines - 1 - 2 * i] * s;
        z[2 * to + 1] := x[2 * i] * s + x[Lines - 1 - 2 * i] * c;
      END;
    END;
    Fft(t, z);
    FOR i := 0 TO Points - 1 DO
      WITH c = t.shifts[2 * i], s = t.shifts[2 * i + 1] DO
        x[2 * i] := z[2 * i] * c - z[2 * i + 1] * s;
        x[Lines - 1 - 2 * i] := -(z[2 * i] * s + z[2 * i + 1] * c);
      END;
    END;
  END Dct;

(* Transforms every other sample of x, from the first. *)
PROCEDURE Mdct (t: Transform; READONLY x: ARRAY OF LONGREAL; VAR lines: Vector) =
  VAR b: Block;
  BEGIN
    FOR i := 0 TO LAST(b) DO b[i] := t.window[i] * x[2 * i] END;
    FOR i := 0 TO Points - 1 DO
      lines[i] := -b[3 * Points - 1 - i] - b[3 * Points + i];
      lines[Points + i] := b[i] - b[Lines - 1 - i];
    END;
    Dct(t, lines);
  END Mdct;

(* Adds the inverse transform to every other sample of y. *)
PROCEDURE AddInverse (t: Transform; VAR lines: Vector; VAR y: ARRAY OF LONGREAL) =
  CONST Scale = 1.0D0 / FLOAT(Points, LONGREAL);
  VAR b: Block;
  BEGIN
    Dct(t, lines);
    FOR i := 0 TO Points - 1 DO
      b[i] := lines[Points + i];
      b[Lines - 1 - i] := -lines[Points + i];
      b[3 * Points - 1 - i] := -lines[i];
      b[3 * Points + i] := -lines[i];
    END;
    FOR i := 0 TO LAST(b) DO y[2 * i] := y[2 * i] + Scale * t.window[i] * b[i] END;
  END AddInverse;

PROCEDURE Verify (t: Transform; READONLY x: ARRAY OF LONGREAL) =
  VAR lines: Vector; sum: LONGREAL;
  BEGIN
    Mdct(t, x, lines);
    FOR k := 0 TO Lines - 1 BY 25 DO
      sum := 0.0D0;
      FOR n := 0 TO 2 * Lines - 1 DO
        WITH turns = FLOAT((2 * n + 1 + Lines) * (2 * k + 1), LONGREAL) DO
          sum := sum + t.window[n] * x[2 * n] * Math.cos(Pi * turns / FLOAT(4 * Lines, LONGREAL));
        END;
      END;
      <* ASSERT ABS(sum - lines[k]) < 1.0D-6 *>
    END;
  END Verify;

(* A band's step is in proportion to the geometric mean of its own peak and the block's. *)
PROCEDURE Quantise (VAR lines: Vector; VAR totals: Totals) =
  VAR loudest := 1.0D0; peak, step: LONGREAL; level, rest: INTEGER;
  BEGIN
    FOR i := 0 TO LAST(lines) DO loudest := MAX(loudest, ABS(lines[i])) END;
    FOR band := 0 TO LAST(lines) BY BandLines DO
      peak := 1.0D0;
      FOR i := band TO band + BandLines - 1 DO peak := MAX(peak, ABS(lines[i])) END;
      step := Math.sqrt(peak * loudest) / Levels;
      FOR i := band TO band + BandLines - 1 DO
        level := FLOOR(lines[i] / step + 0.5D0);
        lines[i] := step * FLOAT(level, LONGREAL);
        IF level # 0 THEN INC(totals.nonzero) END;
        totals.checksum := (31 * totals.checksum + level) MOD 1000003;
        (* The length of an exponential Golomb code. *)
        rest := 2 * ABS(level);
        INC(totals.bits);
        WHILE rest > 1 DO INC(totals.bits, 2); rest := rest DIV 2 END;
      END;
    END;
  END Quantise;

(* In tenths of a decibel. The half blocks at the two ends have nothing to overlap with. *)
PROCEDURE SignalToNoise (x, y: Samples; channel: INTEGER): INTEGER =
  VAR signal, noise := 0.0D0;
  BEGIN
    FOR i := 2 * Lines + channel TO LAST(x^) - 2 * Lines BY 2 DO
      signal := signal + x[i] * x[i];
      noise := noise + (x[i] - y[i]) * (x[i] - y[i]);
    END;
    RETURN FLOOR(100.0D0 * Math.log(signal / noise) / Math.log(10.0D0));
  END SignalToNoise;

PROCEDURE Run () =
  CONST Span = 4 * Lines - 1;
  VAR
    t := NewTransform();
    x := Resample(Record());
    y := NEW(Samples, NUMBER(x^));
    lines: Vector;
    totals := Totals{};
  BEGIN
    Verify(t, SUBARRAY(x^, 2 * Lines, Span));
    Matrix(x^);
    FOR start := 0 TO NUMBER(x^) - 4 * Lines BY 2 * Lines DO
      FOR channel := 0 TO 1 DO
        Mdct(t, SUBARRAY(x^, start + channel, Span), lines);
        Quantise(lines, totals);
        AddInverse(t, lines, SUBARRAY(y^, start + channel, Span));
      END;
    END;
    Matrix(x^);
    Matrix(y^);
    IO.Put(Fmt.Int(NUMBER(x^) DIV 2) & " frames in " & Fmt.Int(totals.bits) & " bits, with "
             & Fmt.Int(totals.nonzero) & " lines kept and checksum " & Fmt.Int(totals.checksum) & "\n");
    FOR channel := 0 TO 1 DO
      WITH ratio = SignalToNoise(x, y, channel) DO
        IO.Put("channel " & Fmt.Int(channel) & ": signal to noise " & Fmt.Int(ratio DIV 10) & "."
                 & Fmt.Int(ratio MOD 10) & " dB\n");
      END;
    END;
  END Run;

BEGIN
  Run();
END AudioCoder.
