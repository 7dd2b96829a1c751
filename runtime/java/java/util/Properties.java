package java.util;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.StandardCharsets;

public class Properties extends Hashtable<Object, Object> {
    protected Properties defaults;

    public Properties() {}

    public Properties(int capacity) { super(capacity); }

    public Properties(Properties defaults) { this.defaults = defaults; }

    public Object setProperty(String name, String value) { return put(name, value); }

    public String getProperty(String name) {
        Object value = super.get(name);
        return value instanceof String ? (String) value : defaults == null ? null : defaults.getProperty(name);
    }

    public String getProperty(String name, String otherwise) {
        String value = getProperty(name);
        return value == null ? otherwise : value;
    }

    public Set<String> stringPropertyNames() {
        Set<String> names = defaults == null ? new HashSet<>() : new HashSet<>(defaults.stringPropertyNames());
        for (Map.Entry<Object, Object> entry : entrySet()) {
            if (entry.getKey() instanceof String name && entry.getValue() instanceof String) names.add(name);
        }
        return Collections.unmodifiableSet(names);
    }

    public Enumeration<?> propertyNames() {
        Hashtable<String, Object> names = new Hashtable<>();
        for (Properties level = this; level != null; level = level.defaults) {
            for (Object name : level.keySet()) names.put((String) name, name);
        }
        return names.keys();
    }

    public void load(InputStream source) throws IOException {
        load(new InputStreamReader(source, StandardCharsets.ISO_8859_1));
    }

    public void load(Reader source) throws IOException {
        BufferedReader lines = new BufferedReader(source);
        for (String line; (line = lines.readLine()) != null; ) {
            line = line.substring(skipBlanks(line, 0));
            if (line.isEmpty() || line.startsWith("#") || line.startsWith("!")) continue;
            while (isContinued(line)) {
                String more = lines.readLine();
                line = line.substring(0, line.length() - 1) + (more == null ? "" : more.substring(skipBlanks(more, 0)));
            }
            int end = 0;
            while (end < line.length() && "=: \t\f".indexOf(line.charAt(end)) < 0) {
                end += line.charAt(end) == '\\' ? 2 : 1;
            }
            int start = skipBlanks(line, end);
            if (line.startsWith("=", start) || line.startsWith(":", start)) start = skipBlanks(line, start + 1);
            put(unescaped(line.substring(0, end)), unescaped(line.substring(start)));
        }
    }

    private static int skipBlanks(String line, int at) {
        while (at < line.length() && " \t\f".indexOf(line.charAt(at)) >= 0) at++;
        return at;
    }

    private static boolean isContinued(String line) {
        int start = line.length();
        while (line.startsWith("\\", start - 1)) start--;
        return (line.length() - start) % 2 == 1;
    }

    private static String unescaped(String text) {
        StringBuilder result = new StringBuilder();
        for (int at = 0; at < text.length(); ) {
            char next = text.charAt(at++);
            boolean isEscaped = next == '\\';
            if (isEscaped) next = text.charAt(at++);
            if (isEscaped && next == 'u') {
                next = 0;
                for (int end = at + 4; at < end; at++) {
                    int digit = at < text.length() ? Character.digit(text.charAt(at), 16) : -1;
                    if (digit < 0) throw new IllegalArgumentException("Malformed \\uxxxx encoding.");
                    next = (char) (next * 16 + digit);
                }
            } else if (isEscaped) {
                int named = "tnrf".indexOf(next);
                if (named >= 0) next = "\t\n\r\f".charAt(named);
            }
            result.append(next);
        }
        return result.toString();
    }

    public void store(OutputStream sink, String comment) throws IOException {
        store(new OutputStreamWriter(sink, StandardCharsets.ISO_8859_1), comment, '~');
    }

    public void store(Writer sink, String comment) throws IOException { store(sink, comment, Character.MAX_VALUE); }

    private void store(Writer sink, String comment, char greatest) throws IOException {
        if (comment != null) sink.write("#" + comment.replace("\r\n", "\n").replace("\n", "\n#") + "\n");
        sink.write("#" + new Date() + "\n");
        for (Map.Entry<Object, Object> entry : entrySet()) {
            sink.write(escaped((String) entry.getKey(), true, greatest) + "="
                    + escaped((String) entry.getValue(), false, greatest) + "\n");
        }
        sink.flush();
    }

    private static String escaped(String text, boolean isKey, char greatest) {
        StringBuilder result = new StringBuilder();
        for (char next : text.toCharArray()) {
            int special = "\t\n\r\f\\=:#!".indexOf(next);
            if (special >= 0) result.append('\\').append("tnrf\\=:#!".charAt(special));
            else if (next == ' ' && (isKey || result.length() == 0)) result.append("\\ ");
            else if (next > greatest
                    || next < ' ' && greatest == '~') result.append(String.format("\\u%04X", (int) next));
            else result.append(next);
        }
        return result.toString();
    }
}
