// Every error of a file is reported in one run, and none twice.
class Types {
    int number = "text";
    Missing field;

    void nothing() { return 1; }

    int mixed(int n, boolean b, int[] a, String s) {
        n = b;
        n = n + b * 2;
        n = 1L;
        byte small = 200;
        if (n) n++;
        b++;
        n[0] = a[b];
        a.length = 2;
        n.length();
        s = (String) a;
        b = s == a;
        b = n instanceof String;
        n = nothing();
        n = 2147483648;
        n + 1 = 2;
        field.anything(unknown + 1).more = field;
        int n;
        int braces = {1};
        throw s;
    }

    static void calls(Types types) {
        types.absent();
        types.mixed(1);
        nothing();
        this.number = number;
        both(1, 1);
        new Types(1);
        Object o = Types;
        return;
    }

    static void both(int a, long b) {}

    static void both(long a, int b) {}

    void jumps(long wide, int n) {
        switch (wide) {}
        switch (n) { case 1: case 1: case n: default: default: }
        a: { a: ; continue a; }
        break;
    }
}
