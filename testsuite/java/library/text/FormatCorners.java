import java.io.*;
import java.util.*;

public class FormatCorners {
    public static void main(String[] args) throws Exception {
        System.out.println(String.format("%+f", 1.0 / 0));
        for (String bad : new String[] {"%.2d", "%-d", "%-05d", "%+x", "%05s", "%D"})

            try { System.out.println(String.format(bad, 5)); } catch (IllegalFormatException e) {
                System.out.println("refused " + bad);
            }

        try { System.out.println(String.format("%1$d %1$d", 5)); } catch (IllegalArgumentException e) {
            System.out.println("caught");
        }
    }
}
