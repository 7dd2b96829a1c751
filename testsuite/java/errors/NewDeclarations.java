// One case to a line, of enums, records, sealed types, switches, patterns, resources and annotations.
// javac rejects just the lines that have an expected error.
import java.util.*;
import java.util.function.*;

enum E6 { A6; E6() { super(); } }
enum E7 { A7; public E7() {} }
enum E8 { A8; static int n; E8() { n++; } }
enum E9 { A9; static int n; E9() { n = 1; } }
enum E10 { A10; static final int N = 1; int k; E10() { k = N; } }
enum E11 { A11; Object o = new E11(); }
enum E12 { A12; abstract void f(); }
enum E13 { A13 { void f() {} }, B13; abstract void f(); }
enum E14 { A14 { }; abstract void f(); }
enum E15 { A15 {} ; } class B15 extends E15 {}
enum E16 { A16(B16), B16(null); E16(E16 e) {} }
enum E17 { A17(E17.B17), B17(null); E17(E17 e) {} }
enum E18 { A18, A18 }
enum E19 { A19; static E19[] values() { return null; } }
enum E20 { A20; void f() { A20 = null; } }
final enum E21 { A21 }
enum E22 implements Runnable { A22 { public void run() {} } }
enum E23 implements Runnable { A23 }
enum E24 { A24, B24; int f(E24 e) { return switch (e) { case A24 -> 1; }; } }
enum E25 { A25, B25; int f(E25 e) { return switch (e) { case A25, B25 -> 1; }; } }
enum E26 { A26, B26; int f(E26 e) { switch (e) { case A26: return 1; case B26: return 2; } } }
enum E27 { A27, B27; void f(E27 e) { switch (e) { case E27.A27: } } }
enum E28 { A28, B28; void f(E28 e) { switch (e) { case A28: case A28: } } }
class A29 { int f(int e) { return switch (e) { case 1 -> 1; }; } }
class A30 { int f(int e) { return switch (e) { default -> { } }; } }
class A31 { int f(int e) { return switch (e) { case 1: yield 1; default: e++; }; } }
class A32 { int f(int e) { return switch (e) { default: yield 1; case 2: }; } }
class A33 { int f(int e) { return switch (e) { default -> throw new Error(); }; } }
class A34 { int f(int e) { return switch (e) { case 1 -> 1; default -> { return 1; } }; } }
class A35 { int f(int e) { while (true) e = switch (e) { case 1 -> 1; default -> { continue; } }; } }
class A36 { int f(int e) { return switch (e) { case 1 -> 1; default -> { break; } }; } }
class A37 { void f(int e) { switch (e) { case 1 -> 1; } } }
class A38 { void f(int e) { yield 1; } }
class A39 { void f(long e) { switch (e) { case 1 -> {} } } }
class A40 { byte f(int e) { return switch (e) { case 1 -> 1; default -> 'a'; }; } }
record R41(int x) { int y; }
record R42(int x) { { } }
record R43(int x) { int x() { return 1; } }
record R44(int x) { public long x() { return 1; } }
record R45(int x) { R45 { this.x = x; } }
record R46(int x) { R46 { return; } }
record R47(int x) { R47 { x++; } }
record R48(int x) { R48(int y) { x = y; } }
record R49(int x) { R49(int x) { } }
record R50(int x) { R50() { } }
record R51(int x) { R51() { this(1); } R51(long y) { this(); } }
record R52(int x) { void f() { x = 1; } }
record R53(int hashCode) { }
record R54(int x, int x) { }
record R55(int... x) { Object o() { return new R55(1, 2); } }
abstract record R56(int x) { }
record R57(int x) { } class B57 extends R57 { B57() { super(1); } }
class B58 extends Record { }
class A59 { void f(int y) { record R59() { int g() { return y; } } } }
class A60<T> { int z; void f() { record R60(T t) { } } }
class A61 { int z; void f() { enum E61 { A61; int g() { return z; } } } }
class A62 { void f() { interface I62 { } record R62() implements I62 { static R62 r = new R62(); } } }
sealed interface I63 {}
sealed interface I64 {} class A64 implements I64 {}
sealed interface I65 {} final class A65 implements I65 {} record B65() implements I65 {} enum C65 implements I65 { X {} } non-sealed interface J65 extends I65 {}
sealed interface I66 permits A66 {} final class A66 implements I66 {} final class B66 implements I66 {}
sealed interface I67 permits A67 {} final class A67 {}
interface I68 permits A68 {} final class A68 implements I68 {}
non-sealed class A69 {}
sealed interface I70 {} final class A70 implements I70 { I70 i = new I70() {}; }
sealed interface I71 { void f(); } final class A71 implements I71 { public void f() {} I71 i = () -> {}; }
sealed interface I72 {} final class A72 implements I72 { Object f(I72 i) { return (Runnable) i; } }
class A73 { void f(Object o) { if (o instanceof String s || s.isEmpty()) {} } }
class A74 { void f(Object o) { if (!(o instanceof String s)) return; s.length(); } }
class A75 { void f(Object o) { if (!(o instanceof String s)) {} s.length(); } }
class A76 { void f(Object o) { while (!(o instanceof String s)) {} s.length(); } }
class A77 { void f(Object o) { while (!(o instanceof String s)) { break; } s.length(); } }
class A78 { void f(Object o, int s) { if (o instanceof String s) {} } }
class A79 { void f(Object o) { if (o instanceof String s && o instanceof Integer s) {} } }
class A80 { void f(Object o) { if (o instanceof String s || o instanceof Integer s) {} } }
class A81 { void f(String o) { if (o instanceof String s) {} } }
class A82 { void f(Object o) { if (o instanceof final String s) s = ""; } }
class A83 { void f(Object o) { if (o instanceof String s) s = ""; } }
class A84 { void f() { try (String s = "") {} } }
class A85 { void f(AutoCloseable c) { try (c) {} } }
class A86 { void f(Scanner c) { try (c) {} } }
class A87 { void f(Scanner c) { try (c) {} c = null; } }
class A88 { void f() { try (Scanner c = null) { c = null; } } }
class A89 { void f() { try (var c = new Scanner(""); Scanner c = null) { } } }
class A90 { void f() { try (java.io.Reader c = null) { } catch (java.io.IOException e) {} } }
class A91 { @Override void f() {} }
class A92 { @Nonesuch void f() {} }
@FunctionalInterface interface A93 { void f(); void g(); }
@interface M94 { int value() default 1; String[] s() default {}; } @M94(2) class A94 { @M94(value = 1, s = "") int x; }
@interface M95 { int value(int x); }
@interface M96 { Object value(); }
interface I97 { default void f() {} } interface J97 extends I97 { default void f() {} } class A97 implements I97, J97 { public void f() { I97.super.f(); } }
interface I98 { default String toString() { return ""; } }
interface I99 { private void f() {} static void g() {} } class A99 implements I99 { void h() { g(); } }
