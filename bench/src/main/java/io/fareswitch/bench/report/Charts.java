package io.fareswitch.bench.report;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.HdrHistogram.Histogram;

/** Two charts as SVG. They bring their own white ground, so that they read on a dark page too. */
public final class Charts {
    private static final int WIDTH = 760;
    private static final int TOP = 60;
    private static final List<String> PERCENTILES = List.of("0", "90%", "99%", "99.9%", "99.99%");
    private static final int STEPS_PER_NINE = 25;

    private final StringBuilder svg = new StringBuilder();

    private record Style(String name, String colour) {
        static Style of(String subject) {
            return switch (subject) {
                case "fareswitch_process" -> new Style("fareswitch, process", "#0072b2");
                case "fareswitch_disk" -> new Style("fareswitch, disk", "#56b4e9");
                case "stateless" -> new Style("stateless rival", "#d55e00");
                case "database" -> new Style("database rival", "#e69f00");
                default -> new Style("bare relay", "#777777");
            };
        }
    }

    private Charts(int height, String title, String note) {
        add(
                "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' viewBox='0 0 %1$d %2$d' role='img'"
                        + " font-family='sans-serif' font-size='13' fill='#222222'>",
                WIDTH, height);
        add("<title>%s</title><rect width='100%%' height='100%%' fill='white'/>", title);
        add("<text x='20' y='24' font-size='16' font-weight='bold'>%s</text>", title);
        label(20, 43, "start", note);
    }

    /** A bar for each subject's median, with a whisker over its rounds. */
    public static String throughput(Map<String, Spread> perSecond) {
        int left = 160;
        int row = 34;
        Charts chart = new Charts(
                TOP + row * perSecond.size() + 10,
                "Sustained transactions a second",
                "Higher is better. Bars are medians; whiskers span the rounds.");
        double most = perSecond.values().stream().mapToDouble(Spread::max).max().orElse(1);
        double scale = (WIDTH - left - 100) / most;
        int y = TOP;
        for (Map.Entry<String, Spread> entry : perSecond.entrySet()) {
            Style style = Style.of(entry.getKey());
            Spread rate = entry.getValue();
            chart.label(left - 10, y + 17, "end", style.name());
            chart.add(
                    "<rect x='%d' y='%d' width='%.1f' height='24' fill='%s'/>",
                    left, y, rate.median() * scale, style.colour());
            chart.line(left + rate.min() * scale, y + 12, left + rate.max() * scale, y + 12, "#222222");
            chart.label(left + rate.max() * scale + 8, y + 17, "start", Text.number(rate.median()));
            y += row;
        }
        return chart.finish();
    }

    /** A line for each subject. Both axes are logarithmic: each step to the right adds a nine. */
    public static String latency(Map<String, Histogram> nanos, double perSecond) {
        int left = 80;
        int right = WIDTH - 170;
        int bottom = 350;
        int nines = PERCENTILES.size() - 1;
        Charts chart = new Charts(
                bottom + 35,
                "Round trip by percentile",
                "Lower is better. At " + Text.number(perSecond) + " transactions a second, on a fixed schedule.");
        int low = (int) Math.floor(
                nanos.values().stream().mapToDouble(h -> decades(h, 0)).min().orElse(0));
        int high = 1
                + (int) nanos.values().stream()
                        .mapToDouble(h -> decades(h, nines))
                        .max()
                        .orElse(0);
        double across = (right - left) / (double) nines;
        double up = (bottom - TOP) / (double) (high - low);
        for (int decade = low; decade <= high; decade++) {
            double y = bottom - (decade - low) * up;
            chart.line(left, y, right, y, "#dddddd");
            String unit = decade < 6 ? " µs" : " ms";
            chart.label(left - 8, y + 4, "end", Text.number(Math.pow(10, decade - (decade < 6 ? 3 : 6))) + unit);
        }
        for (int nine = 0; nine <= nines; nine++) {
            chart.line(left + nine * across, TOP, left + nine * across, bottom, "#dddddd");
            chart.label(left + nine * across, bottom + 20, "middle", PERCENTILES.get(nine));
        }
        int legend = TOP + 10;
        for (Map.Entry<String, Histogram> entry : nanos.entrySet()) {
            Style style = Style.of(entry.getKey());
            chart.add("<polyline fill='none' stroke='%s' stroke-width='2.5' points='", style.colour());
            for (int step = 0; step <= nines * STEPS_PER_NINE; step++) {
                double x = step / (double) STEPS_PER_NINE;
                chart.add("%.1f,%.1f", left + x * across, bottom - (decades(entry.getValue(), x) - low) * up);
            }
            chart.add(
                    "'/><rect x='%d' y='%d' width='14' height='4' fill='%s'/>", right + 12, legend - 6, style.colour());
            chart.label(right + 32, legend, "start", style.name());
            legend += 22;
        }
        return chart.finish();
    }

    private static double decades(Histogram nanos, double nines) {
        return Math.log10(Math.max(1, (double) nanos.getValueAtPercentile(100 * (1 - Math.pow(10, -nines)))));
    }

    private void label(double x, double y, String anchor, String text) {
        add("<text x='%.1f' y='%.1f' text-anchor='%s'>%s</text>", x, y, anchor, text);
    }

    private void line(double fromX, double fromY, double toX, double toY, String colour) {
        add("<path d='M%.1f %.1fL%.1f %.1f' stroke='%s'/>", fromX, fromY, toX, toY, colour);
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
    private void add(String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values)).append('\n');
    }

    private String finish() {
        return svg + "</svg>\n";
    }
}
