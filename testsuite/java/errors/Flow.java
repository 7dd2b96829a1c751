class Flow {
    static final int NEVER;
    final int field;

    Flow(boolean b) { if (b) field = 1; }

    Flow() { this(true); field = 2; }

    int assignment(boolean b) {
        int x, y, z, w, fine;
        if (b) x = 1;
        while (b) y = 1;
        if (b && (z = 1) > 0) z++;
        try { w = assignment(b); } catch (RuntimeException e) {}
        for (;;) { fine = 1; break; }
        switch (fine) { case 0: int v = 1; case 1: v++; }
        return x + y + z + w + fine + x;
    }

    void finals(final int parameter, boolean b) {
        parameter = 1;
        final int once, looped;
        if (b) once = 1; else once = 2;
        once = 3;
        while (b) looped = 1;
        int changing = 0;
        changing++;
        new Object() { int seen = changing; };
    }

    int falls(boolean b) {
        if (b) return 1;
    }

    int fallsBesideDeadCode(boolean b) {
        if (b) { return 1; ; }
    }

    void unreachable(int n) {
        if (false) n++;
        while (false) n++;
        do { break; } while (true);
        while (true) {}
        n++;
        n++;
    }

    void exceptions(int n) {
        System.in.read();
        try { n++; } catch (java.io.IOException e) {}
        try { n++; } catch (Exception e) {} catch (RuntimeException e) {}
        try { throw new Exception(); } finally { n++; }
    }

    void classes() {
        int unset;
        class Reader { int seen = unset; }
        new Object() { { System.in.read(); } };
    }

    void statements(int n) { n + 1; }

    void assertions(boolean b) {
        int tested, shown, maybe, whenFalse;
        final int once;
        assert tested > 0;
        assert b : shown;
        assert (maybe = 1) > 0;
        maybe++;
        assert b || (whenFalse = 1) > 0 : whenFalse;
        assert (once = 1) > 0;
        once = 2;
        assert System.in.read() > 0;
        try { assert System.in.read() > 0; } catch (java.io.IOException e) {}
    }

    void casts(RuntimeException unchecked) {
        try { throw unchecked; } catch (Exception e) { throw (Exception) e; }
    }

    void widened(RuntimeException unchecked) { throw (Throwable) unchecked; }
}
