import java.awt.Point;
import java.awt.geom.Point2D;
import java.io.*;
import java.util.*;

// Date, UUID, Properties and the points.
public class Values {
    static void show(Object... values) {
        for (Object value : values) System.out.print(value + " | ");
        System.out.println();
    }

    public static void main(String[] args) throws Exception {
        Date date = new Date(951782400000L);
        show(date, date.getDay(), new Date(100, 1, 29).equals(date), new Date(-12219292800001L));
        date.setMonth(13);
        show(date.toGMTString(), date.after(new Date(0)));
        UUID id = UUID.fromString("123e4567-e89b-12d3-a456-426614174000");
        show(id, id.version(), id.hashCode(), UUID.randomUUID().version());
        Properties properties = new Properties();
        properties.load(new StringReader("# no\nkey = a\\\n   b\\tc\nother\\ key:\\u0041"));
        show(properties.getProperty("key"), properties.getProperty("other key"),
                new Properties(properties).getProperty("none", "default"));
        show(System.setProperty("own", "1"), Integer.getInteger("own"), System.getProperty("file.separator"));
        Point point = new Point(3, 4);
        point.translate(1, -1);
        show(point, point.distance(0, 0), point.equals(new Point2D.Double(4, 3)), point.hashCode(),
                new Point2D.Float(1, 2).clone());
    }
}
