// The smallest program.
//
//     aliasc run examples/Hello.java
//     aliasc build examples/Hello.java --emit asm
public class Hello {
    public static void main(String[] args) {
        System.out.println("Hello, world");
    }
}
