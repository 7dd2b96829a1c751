// Nearly every load is in the library, for the loop on line 7.
import java.util.*;
public class LoadsInTheLibrary {
  public static void main(String[] x) {
    Vector v = new Vector(); for (int i = 0; i < 1000; i++) v.addElement(new Integer(i));
    int s = 0;
    for (int r = 0; r < 100; r++) for (int i = 0; i < v.size(); i++) s += ((Integer) v.elementAt(i)).intValue();
    System.out.println(s);
  }
}
