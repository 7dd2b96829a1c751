import java.io.*;
import java.util.*;

public class CaseBeyondLatin1 {
    public static void main(String[] args) throws Exception {
        System.out.println("\u043f".toUpperCase().equals("\u041f") + " " + Character.isLetter('\u03bb') + " "
                + "\u00df".toUpperCase().length());
    }
}
