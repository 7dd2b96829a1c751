class Declarations {
    int twice, twice;
    void same(int a) {}
    int same(int b) { return b; }
    void parameters(int a, int a) {}
    abstract void unfinished();
    void bodiless();
    public private int both;
    void hole;
    Declarations() { this(1); }
    Declarations(int n) { this(); }
}

class Declarations {}

class Careless { misspelt() {} }

class Egg extends Hen {}

class Hen extends Egg {}

final class Closed { private int secret; private Closed() {} }

class Opened extends Closed { int peek(Closed c) { return c.secret; } }

interface Duty { void perform(); }

class Shirker implements Duty {}

class Confused extends Duty implements Parent {}

class Parent {
    int result() { return 0; }
    final void fixed() {}
    static void shared() {}
    public void open() {}
    void quiet() {}
    class Inner {}
}

class Child extends Parent {
    long result() { return 0; }
    void fixed() {}
    void shared() {}
    void open() {}
    void quiet() throws Exception {}
    static Object make() { return new Inner(); }
    Object duty = new Duty();
    int early = late, late = 1;
    Child(int n) { this(early); }
    Child() { quiet(1); super(); }
}

interface Counting { int perform(); }

interface Torn extends Duty, Counting {}

class Orphan extends Nobody { int inherited() { return field + method(); } }
