// Makes a random sequence of calls for each pair of arguments: a seed, and the member to begin with.
//
// A sequence prints "# SEED", then a line for each call, and then "# end". A call's line has four
// fields: its number, the call, its outcome, and the message of any exception. Results join a pool of
// live objects, on which the later calls are made. So iterators and views are used while their
// collections change. Every choice rests on static types, which are the same under both libraries.

import java.util.*;
import java.util.stream.BaseStream;

public class Session {
    // The traits of a call.
    static final int EXACT = 0, UNORDERED = 1, OPAQUE = 2, COMPARISON = 3, ORDER_FREE = 4, HASHES = 8;

    private static final int POOL = 6, DEEPEST = 4, LONGEST = 60;

    private static final class Live {
        Object object;
        int type, comparison;
        boolean isSpent;
    }

    /** Thrown by a lambda, to see what the library leaves behind. */
    private static final class Interruption extends RuntimeException {}

    private static Live[] pool;
    private static int depth;
    // The call under way.
    private static String call;
    /** Its receiver and its comparison. */
    private static Live under;
    private static Object[] arguments;
    private static StringBuilder events;
    private static boolean hasMeddled;

    public static void main(String[] args) {
        for (int i = 0; i < args.length; i += 2) {
            System.out.println("# " + args[i]);
            run(Long.parseLong(args[i]), Integer.parseInt(args[i + 1]));
            System.out.println("# end");
        }
    }

    private static void run(long seed, int first) {
        Values.reset(seed);
        pool = new Live[POOL];
        hasMeddled = false;
        int[] facts = Calls.factsOf(first);
        int subject = facts[0] >= 0 ? facts[0] : facts[1];
        if (facts[0] >= 0 && (pool[0] = produce(subject, OPAQUE)) == null) return;
        Live receiver = pool[0];
        if (receiver != null && receiver.object instanceof BaseStream) pool[0] = null;
        keep(perform(first, receiver));
        int[] statics = subject < 0 ? new int[0] : Calls.staticsOf(subject);
        int steps = pool[0] == null ? 8 : Math.min(4 + Calls.methodsOf(pool[0].type).length, LONGEST);
        for (int step = 0; step < steps && !hasMeddled; step++) {
            // A lambda draws numbers too, and an opaque call may run it any number of times.
            Values.reseed(seed, step);
            int slot = Values.below(3) == 0 ? 0 : Values.below(POOL);
            while (slot > 0 && pool[slot] == null) slot--;
            Live target = pool[slot];
            int[] methods = target == null || target.isSpent ? new int[0] : Calls.methodsOf(target.type);
            if (methods.length == 0 || Values.below(12) == 0) {
                if (facts[0] < 0) keep(perform(first, null));
                else if (statics.length > 0) keep(perform(Values.among(statics), null));
                if (pool[0] == null && facts[0] >= 0) pool[0] = produce(subject, OPAQUE);
                continue;
            }
            int method = Values.among(methods);
            if (target.comparison == UNORDERED && (Calls.factsOf(method)[2] & ORDER_FREE) == 0) continue;
            // Whether a stream refuses a second use is not specified.
            if (target.object instanceof BaseStream) pool[slot] = null;
            keep(perform(method, target));
        }
    }

    private static void keep(Live result) {
        if (result == null || pool[0] != null && result.object instanceof String) return;
        int slot = 0;
        while (slot < POOL && pool[slot] != null) slot++;
        pool[slot < POOL ? slot : 1 + Values.below(POOL - 1)] = result;
    }

    /** Calls something that gives an object of a type, whose comparison is no looser than allowed. */
    private static Live produce(int type, int loosest) {
        int[] producers = Calls.producersOf(type);
        Live made = null;
        depth++;
        for (int tries = 40 >> 2 * depth - 2; made == null && tries > 0 && producers.length > 0; tries--) {
            int producer = Values.among(producers);
            int[] facts = Calls.factsOf(producer);
            if ((facts[2] & COMPARISON) > loosest || facts[0] >= 0 && depth == DEEPEST) continue;
            Live source = facts[0] < 0 ? null : produce(facts[0], EXACT);
            if (facts[0] < 0 || source != null) made = perform(producer, source);
        }
        depth--;
        return made;
    }

    static Object argument(int type) {
        Live live = pool[Values.below(POOL)];
        if (live != null && !live.isSpent && live.comparison == EXACT && events == null) {
            for (int ancestor : Calls.ancestorsOf(live.type)) if (ancestor == type) return live.object;
        }
        // Inside a call, another would print its line out of turn.
        live = events == null && depth < DEEPEST ? produce(type, EXACT) : null;
        // What a writer wraps is worth looking at later.
        if (live != null && depth == 0) pool[1] = live;
        return live == null ? null : live.object;
    }

    /** Something that may well equal the object. */
    static Object peerOf(Object object) {
        Live live = pool[Values.below(POOL)];
        return live != null && !live.isSpent && live.comparison == EXACT ? live.object : Values.below(4) == 0
                ? object : Values.anyObject();
    }

    /** Makes a call, prints its line, and returns its result if that is worth keeping. */
    private static Live perform(int id, Live target) {
        int[] facts = Calls.factsOf(id);
        int comparison = Math.max(facts[2] & COMPARISON, target == null ? EXACT : target.comparison);
        if (comparison == UNORDERED && target != null && (facts[2] & ORDER_FREE) == 0) comparison = OPAQUE;
        Object result = null, self = target == null ? null : target.object;
        boolean usesHashes = (facts[2] & HASHES) != 0 || self instanceof HashSet || self instanceof HashMap;
        if (usesHashes && Values.hasIdentityHashes()) comparison = OPAQUE;
        String outcome, message = "";
        Live outer = under;
        under = new Live();
        under.object = self;
        under.comparison = comparison;
        try {
            result = Calls.call(id, self);
            outcome = null;
        } catch (Throwable thrown) {
            outcome = "throws " + thrown.getClass().getName();
            message = Shown.messageOf(thrown);
        }
        under = outer;
        String happened = events == null ? "" : events.toString();
        events = null;
        if (outcome == null) outcome = comparison == OPAQUE ? "returns" : Shown.of(result, comparison == UNORDERED);
        if (comparison != OPAQUE && !hasMeddled) outcome += aftermath(happened, self, comparison == UNORDERED);
        System.out.println(id + "\t" + call + "\t" + outcome + "\t" + message);
        if (target != null && isAbandoned(outcome, comparison)) target.isSpent = true;
        if (comparison == OPAQUE) forgetWhatWasTouched(target);
        // It is not specified when a stream that wraps null will fail.
        if (result instanceof AutoCloseable && Arrays.asList(arguments).contains(null)) return null;
        if (result == null || facts[1] < 0 || !Values.isSafe(result)) return null;
        Live live = new Live();
        live.object = result instanceof BaseStream ? ((BaseStream) result).sequential() : result;
        live.type = facts[1];
        live.comparison = comparison;
        return comparison == OPAQUE && !Shown.isWorthCallingBlindly(result) ? null : live;
    }

    /** What a walk does after a function has thrown in it is not specified, nor what a split leaves. */
    private static boolean isAbandoned(String outcome, int comparison) {
        String label = call.substring(0, call.indexOf(' '));
        if (!label.contains("Iterator.") && !label.startsWith("Spliterator.")) return false;
        boolean isOwnRefusal = outcome.contains("java.util.") || outcome.contains("IllegalState");
        return comparison == OPAQUE || outcome.startsWith("throws") && (call.contains("Consumer)") || !isOwnRefusal);
    }

    /** An opaque call may have left anything in its arguments, or in a receiver that it walked. */
    private static void forgetWhatWasTouched(Live target) {
        if (target != null && target.comparison == UNORDERED) target.isSpent = true;
        for (Live live : pool) {
            for (Object argument : arguments) if (live != null && live.object == argument) live.isSpent = true;
        }
    }

    private static String aftermath(String happened, Object self, boolean isUnordered) {
        String text = happened.isEmpty() ? "" : " after" + happened;
        for (Object argument : arguments) if (Shown.isMutable(argument)) text += " with " + Shown.of(argument, false);
        String own = self == null ? "" : Shown.of(self, isUnordered), whole = own;
        Live root = pool[0];
        if (root != null && !root.isSpent && root.comparison == EXACT && Shown.isMutable(root.object)) {
            whole = Shown.of(root.object, false);
        }
        return text + (own.isEmpty() ? "" : " leaving " + own) + (whole.equals(own) ? "" : " in " + whole);
    }

    static void begin(String label, Object... given) {
        call = label + " " + Shown.of(given, false);
        arguments = given;
        events = new StringBuilder();
    }

    static void note(String event) {
        if (events != null && events.length() < 2000) events.append(' ').append(event);
    }

    /** The comparisons of a TreeMap show its shape. Those that its views make with their bounds are not specified. */
    static void noteComparison(Object a, Object b) {
        if (events == null) return;
        boolean isTree = under.object instanceof TreeMap && !call.contains("Map(");
        Object root = pool[0] == null ? null : pool[0].object;
        boolean mayBeView = root instanceof SortedMap || root instanceof SortedSet
                || under.object instanceof SortedMap || under.object instanceof SortedSet;
        if (isTree || !mayBeView) note("<" + Shown.of(a, false) + "," + Shown.of(b, false) + ">");
    }

    /** What every lambda does first. Now and then it throws, or changes the collection that called it. */
    static void callBack(Object[] given) {
        if (under == null || under.comparison != EXACT) return;
        Object receiver = under.object;
        StringBuilder outer = events;
        events = null;
        String shown = Shown.of(given, false);
        events = outer;
        note(shown);
        int luck = Values.below(60);
        if (luck == 0) throw new Interruption();
        if (luck > 1 || hasMeddled || pool[0] == null || receiver != pool[0].object || pool[0].comparison != EXACT) {
            return;
        }
        hasMeddled = receiver instanceof Collection || receiver instanceof Map;
        if (receiver instanceof Collection) ((Collection) receiver).add(Values.anyT());
        else if (receiver instanceof Map) ((Map) receiver).put(Values.anyT(), Values.anyT());
    }

    static int[] numbers(String row) {
        int count = row.isEmpty() ? 0 : 1;
        for (int i = 0; i < row.length(); i++) if (row.charAt(i) == ',') count++;
        int[] numbers = new int[count];
        for (int i = 0, start = 0; i < count; i++) {
            int end = i + 1 < count ? row.indexOf(',', start) : row.length();
            numbers[i] = Integer.parseInt(row.substring(start, end));
            start = end + 2;
        }
        return numbers;
    }
}
