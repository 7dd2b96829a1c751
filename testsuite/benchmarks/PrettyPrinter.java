// A parser and a pretty printer for a small imperative language.
//
// It invents a badly laid out program, parses it, and prints it at several page widths with the
// algorithm of Wadler's "A prettier printer". Each printed page must parse to the same tree again.
// The optional argument multiplies the number of programs.

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Random;

public class PrettyPrinter {
    private static final int[] WIDTHS = {40, 72, 120};

    public static void main(String[] args) throws SyntaxError {
        int scale = args.length > 0 ? Integer.parseInt(args[0]) : 1;
        Scribbler scribbler = new Scribbler(new Random(1998));
        int characters = 0;
        int checksum = 0;
        for (int round = 0; round < 3 * scale; round++) {
            Node tree = new Parser(scribbler.program(10)).program();
            Doc doc = tree.toDoc();
            for (int width : WIDTHS) {
                String page = new Layout(width).render(doc);
                if (!new Parser(page).program().sameAs(tree)) {
                    throw new IllegalStateException("the tree changed at width " + width);
                }
                characters += page.length();
                checksum = 31 * checksum + page.hashCode();
            }
        }
        System.out.println(characters + " characters printed, checksum " + checksum);

        String sample = "while(low<high){mid=(low+high)/2;if(key<table[mid])high=mid;"
                + "else{low=((mid)+1);}}return found(table[low],key,-(low-1)*2);";
        System.out.println(new Layout(24).render(new Parser(sample).program().toDoc()));
        try {
            new Parser("x = 1;\ny = (x + 2;").program();
        } catch (SyntaxError error) {
            System.out.println(error.getMessage());
        }
    }
}

class SyntaxError extends Exception {
    SyntaxError(int line, String problem) {
        super("line " + line + ": " + problem);
    }
}

class Lexer {
    static final int END = 0, NUMBER = 1, NAME = 2, SYMBOL = 3;
    static final int IF = 4, ELSE = 5, WHILE = 6, RETURN = 7;

    private static final HashMap KEYWORDS = new HashMap();

    static {
        KEYWORDS.put("if", Integer.valueOf(IF));
        KEYWORDS.put("else", Integer.valueOf(ELSE));
        KEYWORDS.put("while", Integer.valueOf(WHILE));
        KEYWORDS.put("return", Integer.valueOf(RETURN));
    }

    private final String source;
    private int position;
    int line = 1;
    int kind;
    int number;
    char symbol;
    String name;

    Lexer(String source) {
        this.source = source;
        advance();
    }

    private char peek() {
        return position < source.length() ? source.charAt(position) : '\0';
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    private static boolean isLetter(char c) {
        return c >= 'a' && c <= 'z';
    }

    void advance() {
        while (peek() == ' ' || peek() == '\n') {
            if (peek() == '\n') line++;
            position++;
        }
        char first = peek();
        if (first == '\0') {
            kind = END;
        } else if (isDigit(first)) {
            kind = NUMBER;
            for (number = 0; isDigit(peek()); position++) {
                number = number * 10 + (peek() - '0');
            }
        } else if (isLetter(first)) {
            int start = position;
            while (isLetter(peek())) position++;
            name = source.substring(start, position);
            Integer keyword = (Integer) KEYWORDS.get(name);
            kind = keyword == null ? NAME : keyword.intValue();
        } else {
            kind = SYMBOL;
            symbol = first;
            position++;
        }
    }
}

/** Recursive descent, with precedence climbing for the binary operators. */
class Parser {
    private final Lexer lexer;

    Parser(String source) {
        lexer = new Lexer(source);
    }

    private boolean accept(char symbol) {
        if (lexer.kind != Lexer.SYMBOL || lexer.symbol != symbol) return false;
        lexer.advance();
        return true;
    }

    private boolean acceptKeyword(int keyword) {
        if (lexer.kind != keyword) return false;
        lexer.advance();
        return true;
    }

    private void expect(char symbol) throws SyntaxError {
        if (!accept(symbol)) throw new SyntaxError(lexer.line, "expected '" + symbol + "'");
    }

    private static Node[] toArray(ArrayList list) {
        Node[] nodes = new Node[list.size()];
        for (int i = 0; i < nodes.length; i++) nodes[i] = (Node) list.get(i);
        return nodes;
    }

    Node program() throws SyntaxError {
        ArrayList statements = new ArrayList();
        while (lexer.kind != Lexer.END) statements.add(statement());
        return new Block(toArray(statements));
    }

    private Node body() throws SyntaxError {
        ArrayList statements = new ArrayList();
        if (accept('{')) {
            while (!accept('}')) statements.add(statement());
        } else {
            statements.add(statement());
        }
        return new Block(toArray(statements));
    }

    private Node statement() throws SyntaxError {
        if (acceptKeyword(Lexer.IF)) {
            Node condition = parenthesised();
            Node then = body();
            return new If(condition, then, acceptKeyword(Lexer.ELSE) ? body() : null);
        }
        if (acceptKeyword(Lexer.WHILE)) {
            Node condition = parenthesised();
            return new While(condition, body());
        }
        Node result;
        if (acceptKeyword(Lexer.RETURN)) {
            result = new Return(expression(1));
        } else {
            Node target = operand();
            expect('=');
            result = new Assignment(target, expression(1));
        }
        expect(';');
        return result;
    }

    private Node parenthesised() throws SyntaxError {
        expect('(');
        Node inner = expression(1);
        expect(')');
        return inner;
    }

    private Node expression(int weakest) throws SyntaxError {
        Node left = operand();
        while (lexer.kind == Lexer.SYMBOL && Binary.precedenceOf(lexer.symbol) >= weakest) {
            char operator = lexer.symbol;
            lexer.advance();
            left = new Binary(operator, left, expression(Binary.precedenceOf(operator) + 1));
        }
        return left;
    }

    private Node operand() throws SyntaxError {
        if (accept('-')) return new Negation(operand());
        if (lexer.kind == Lexer.NUMBER) {
            Node literal = new Literal(lexer.number);
            lexer.advance();
            return literal;
        }
        if (lexer.kind != Lexer.NAME) return parenthesised();
        String name = lexer.name;
        lexer.advance();
        if (accept('(')) {
            ArrayList arguments = new ArrayList();
            do {
                arguments.add(expression(1));
            } while (accept(','));
            expect(')');
            return new Call(name, toArray(arguments));
        }
        Node index = null;
        if (accept('[')) {
            index = expression(1);
            expect(']');
        }
        return new Variable(name, index);
    }
}

abstract class Node {
    static final int ATOM = 9;

    abstract Doc toDoc();

    abstract boolean sameAs(Node other);

    int precedence() {
        return ATOM;
    }

    Doc toOperand(int weakest) {
        return precedence() >= weakest ? toDoc() : Doc.text("(").then(toDoc()).then(")");
    }

    Doc toBraced() {
        return Doc.text(" {").then(Doc.NEWLINE.then(toDoc()).indented()).then(Doc.NEWLINE).then("}");
    }

    static boolean same(Node left, Node right) {
        return left == null ? right == null : left.sameAs(right);
    }

    static boolean allSame(Node[] left, Node[] right) {
        if (left.length != right.length) return false;
        for (int i = 0; i < left.length; i++) {
            if (!left[i].sameAs(right[i])) return false;
        }
        return true;
    }

    static Doc join(Node[] nodes, Doc separator) {
        Doc joined = nodes.length == 0 ? Doc.text("") : nodes[0].toDoc();
        for (int i = 1; i < nodes.length; i++) joined = joined.then(separator).then(nodes[i].toDoc());
        return joined;
    }
}

class Literal extends Node {
    private final int value;

    Literal(int value) {
        this.value = value;
    }

    Doc toDoc() {
        return Doc.text(Integer.toString(value));
    }

    boolean sameAs(Node other) {
        return other instanceof Literal && ((Literal) other).value == value;
    }
}

class Variable extends Node {
    private final String name;
    private final Node index;

    Variable(String name, Node index) {
        this.name = name;
        this.index = index;
    }

    Doc toDoc() {
        Doc doc = Doc.text(name);
        return index == null ? doc : doc.then("[").then(index.toDoc()).then("]");
    }

    boolean sameAs(Node other) {
        if (!(other instanceof Variable)) return false;
        Variable that = (Variable) other;
        return name.equals(that.name) && same(index, that.index);
    }
}

class Negation extends Node {
    private final Node operand;

    Negation(Node operand) {
        this.operand = operand;
    }

    Doc toDoc() {
        return Doc.text("-").then(operand.toOperand(ATOM));
    }

    boolean sameAs(Node other) {
        return other instanceof Negation && operand.sameAs(((Negation) other).operand);
    }
}

class Binary extends Node {
    private final char operator;
    private final Node left, right;

    Binary(char operator, Node left, Node right) {
        this.operator = operator;
        this.left = left;
        this.right = right;
    }

    /** Zero for a symbol that is no operator. */
    static int precedenceOf(char symbol) {
        switch (symbol) {
            case '|': return 1;
            case '&': return 2;
            case '<': case '>': return 3;
            case '+': case '-': return 4;
            case '*': case '/': return 5;
            default: return 0;
        }
    }

    int precedence() {
        return precedenceOf(operator);
    }

    Doc toDoc() {
        Doc rest = Doc.SPACE.then(operator + " ").then(right.toOperand(precedence() + 1));
        return left.toOperand(precedence()).then(rest.indented()).grouped();
    }

    boolean sameAs(Node other) {
        if (!(other instanceof Binary)) return false;
        Binary that = (Binary) other;
        return operator == that.operator && left.sameAs(that.left) && right.sameAs(that.right);
    }
}

class Call extends Node {
    private final String name;
    private final Node[] arguments;

    Call(String name, Node[] arguments) {
        this.name = name;
        this.arguments = arguments;
    }

    Doc toDoc() {
        Doc list = Doc.BREAK.then(join(arguments, Doc.text(",").then(Doc.SPACE)));
        return Doc.text(name).then("(").then(list.indented()).then(")").grouped();
    }

    boolean sameAs(Node other) {
        if (!(other instanceof Call)) return false;
        Call that = (Call) other;
        return name.equals(that.name) && allSame(arguments, that.arguments);
    }
}

class Assignment extends Node {
    private final Node target, value;

    Assignment(Node target, Node value) {
        this.target = target;
        this.value = value;
    }

    Doc toDoc() {
        return target.toDoc().then(" = ").then(value.toDoc()).then(";");
    }

    boolean sameAs(Node other) {
        if (!(other instanceof Assignment)) return false;
        Assignment that = (Assignment) other;
        return target.sameAs(that.target) && value.sameAs(that.value);
    }
}

class Return extends Node {
    private final Node value;

    Return(Node value) {
        this.value = value;
    }

    Doc toDoc() {
        return Doc.text("return ").then(value.toDoc()).then(";");
    }

    boolean sameAs(Node other) {
        return other instanceof Return && value.sameAs(((Return) other).value);
    }
}

class If extends Node {
    private final Node condition, then, otherwise;

    If(Node condition, Node then, Node otherwise) {
        this.condition = condition;
        this.then = then;
        this.otherwise = otherwise;
    }

    Doc toDoc() {
        Doc doc = Doc.text("if (").then(condition.toDoc()).then(")").then(then.toBraced());
        return otherwise == null ? doc : doc.then(" else").then(otherwise.toBraced());
    }

    boolean sameAs(Node other) {
        if (!(other instanceof If)) return false;
        If that = (If) other;
        return condition.sameAs(that.condition) && then.sameAs(that.then)
                && same(otherwise, that.otherwise);
    }
}

class While extends Node {
    private final Node condition, body;

    While(Node condition, Node body) {
        this.condition = condition;
        this.body = body;
    }

    Doc toDoc() {
        return Doc.text("while (").then(condition.toDoc()).then(")").then(body.toBraced());
    }

    boolean sameAs(Node other) {
        if (!(other instanceof While)) return false;
        While that = (While) other;
        return condition.sameAs(that.condition) && body.sameAs(that.body);
    }
}

class Block extends Node {
    private final Node[] statements;

    Block(Node[] statements) {
        this.statements = statements;
    }

    Doc toDoc() {
        return join(statements, Doc.NEWLINE);
    }

    boolean sameAs(Node other) {
        return other instanceof Block && allSame(statements, ((Block) other).statements);
    }
}

/** Text with places where a line may break. A group breaks at all of its own places or at none. */
class Doc {
    static final int TEXT = 0, LINE = 1, PAIR = 2, INDENT = 3, GROUP = 4;

    static final Doc SPACE = new Doc(LINE, " ", null, null);
    static final Doc BREAK = new Doc(LINE, "", null, null);
    /** Used only outside groups, where every place breaks. */
    static final Doc NEWLINE = SPACE;

    final int kind;
    final String text;
    final Doc first, second;

    private Doc(int kind, String text, Doc first, Doc second) {
        this.kind = kind;
        this.text = text;
        this.first = first;
        this.second = second;
    }

    static Doc text(String text) {
        return new Doc(TEXT, text, null, null);
    }

    Doc then(Doc next) {
        return new Doc(PAIR, null, this, next);
    }

    Doc then(String next) {
        return then(text(next));
    }

    Doc indented() {
        return new Doc(INDENT, null, this, null);
    }

    Doc grouped() {
        return new Doc(GROUP, null, this, null);
    }
}

class Layout {
    /** The documents still to print, as a list that a trial can share. */
    private static class Work {
        final Doc doc;
        final int indent;
        final boolean flat;
        final Work rest;

        Work(Doc doc, int indent, boolean flat, Work rest) {
            this.doc = doc;
            this.indent = indent;
            this.flat = flat;
            this.rest = rest;
        }

        Work replacedBy(Doc part, Work next) {
            return new Work(part, indent, flat, next);
        }
    }

    private final int width;
    private final StringBuilder page = new StringBuilder();
    private int column;

    Layout(int width) {
        this.width = width;
    }

    String render(Doc whole) {
        Work work = new Work(whole, 0, false, null);
        while (work != null) {
            Doc doc = work.doc;
            switch (doc.kind) {
                case Doc.PAIR:
                    work = work.replacedBy(doc.first, work.replacedBy(doc.second, work.rest));
                    break;
                case Doc.INDENT:
                    work = new Work(doc.first, work.indent + 2, work.flat, work.rest);
                    break;
                case Doc.GROUP:
                    Work trial = new Work(doc.first, work.indent, true, work.rest);
                    work = work.flat || fits(trial) ? trial : work.replacedBy(doc.first, work.rest);
                    break;
                default:
                    if (doc.kind == Doc.LINE && !work.flat) {
                        startLine(work.indent);
                    } else {
                        page.append(doc.text);
                        column += doc.text.length();
                    }
                    work = work.rest;
            }
        }
        return page.toString();
    }

    private void startLine(int indent) {
        page.append('\n');
        for (column = 0; column < indent; column++) page.append(' ');
    }

    /** Whether everything up to the next line break fits on this line. */
    private boolean fits(Work work) {
        int room = width - column;
        while (work != null && room >= 0) {
            Doc doc = work.doc;
            if (doc.kind == Doc.LINE && !work.flat) return true;
            if (doc.text != null) {
                room -= doc.text.length();
                work = work.rest;
            } else if (doc.kind == Doc.PAIR) {
                work = work.replacedBy(doc.first, work.replacedBy(doc.second, work.rest));
            } else {
                work = work.replacedBy(doc.first, work.rest);
            }
        }
        return room >= 0;
    }
}

/** Writes random programs, with careless spacing and needless parentheses. */
class Scribbler {
    private static final String[] NAMES = {"i", "count", "total", "limit", "table", "next", "weight"};
    private static final String OPERATORS = "++--**/<>&|";

    private final Random random;
    private StringBuilder out;

    Scribbler(Random random) {
        this.random = random;
    }

    String program(int statements) {
        out = new StringBuilder();
        for (int i = 0; i < statements; i++) statement(3);
        return out.toString();
    }

    private void put(String token) {
        out.append(token);
        if (random.nextInt(4) == 0) out.append(random.nextInt(5) == 0 ? '\n' : ' ');
    }

    private void name() {
        put(NAMES[random.nextInt(NAMES.length)]);
    }

    private void bracketed(String open, int depth, String close) {
        put(open);
        expression(depth);
        put(close);
    }

    private void block(int depth) {
        put("{");
        for (int left = 1 + random.nextInt(3); left > 0; left--) statement(depth);
        put("}");
    }

    private void statement(int depth) {
        int choice = depth == 0 ? 3 + random.nextInt(5) : random.nextInt(8);
        if (choice < 3) {
            bracketed(choice == 0 ? "while(" : "if(", 2, ")");
            block(depth - 1);
            if (choice == 2) {
                put("else");
                block(depth - 1);
            }
        } else if (choice == 3) {
            bracketed("return ", 3, ";");
        } else {
            name();
            if (choice == 4) bracketed("[", 1, "]");
            bracketed("=", 3, ";");
        }
    }

    private void expression(int depth) {
        int choice = random.nextInt(depth == 0 ? 2 : 10);
        if (choice == 0) {
            put(Integer.toString(random.nextInt(1000)));
        } else if (choice <= 3) {
            name();
            if (choice == 2) bracketed("[", depth - 1, "]");
            if (choice == 3) {
                bracketed("(", depth - 1, ",");
                bracketed("", depth - 1, ")");
            }
        } else if (choice == 4) {
            bracketed(random.nextInt(3) == 0 ? "-(" : "(", depth - 1, ")");
        } else {
            expression(depth - 1);
            out.append(OPERATORS.charAt(random.nextInt(OPERATORS.length())));
            expression(depth - 1);
        }
    }
}
