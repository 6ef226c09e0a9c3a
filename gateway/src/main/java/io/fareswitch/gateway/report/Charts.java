package io.fareswitch.gateway.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Inline SVG, which prints where backgrounds do not. Every figure in a chart is also in a table. */
final class Charts {
    private static final int WIDTH = 960;
    private static final int LEFT = 76;
    private static final int TOP = 12;
    private static final int BELOW = 26;
    private static final double PERCENT = 100.0;

    private Charts() {}

    /** One layer of a chart of hours. The style is a class of the page's. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Series(String name, String style, long[] byHour) {}

    /** Times between two powers of ten, on a logarithmic scale. */
    record Scale(int lowest, int highest) {
        static Scale covering(long leastMicros, long mostMicros) {
            int lowest = (int) Math.floor(Math.log10(Math.max(1.0, (double) leastMicros)));
            return new Scale(lowest, Math.max(lowest + 1, (int)
                    Math.ceil(Math.log10(Math.max(1.0, (double) mostMicros)))));
        }

        /** As a percentage, with room at either end for a label. */
        double place(double micros) {
            return 9 + 82 * (Math.log10(Math.max(1, micros)) - lowest) / (highest - lowest);
        }
    }

    /** A bar from the left of a cell. */
    static Html bar(long value, long most, String style) {
        return Html.of(
                "<svg class=\"bar\" aria-hidden=\"true\"><rect class=\"{}\""
                        + " width=\"{}%\" height=\"100%\" rx=\"2\"/></svg>",
                style, length(value, most));
    }

    /** A bar from the middle of a cell: to the right if it is positive. */
    static Html balance(long value, long most) {
        double length = length(Math.abs(value), most) / 2;
        String svg = """
                <svg class="bar" aria-hidden="true"><rect class="{}" x="{}%" width="{}%" height="100%"/>\
                <line class="axis" x1="50%" x2="50%" y2="100%"/></svg>""";
        return Html.of(svg, value < 0 ? "owes" : "owed", value < 0 ? PERCENT / 2 - length : PERCENT / 2, length);
    }

    /** What is there at all gets a sliver. */
    private static double length(long value, long most) {
        return value == 0 ? 0 : Math.max(0.8, PERCENT * value / most);
    }

    /** The labels above a column of {@link #spread}. */
    static Html axis(Scale scale) {
        int step = scale.highest - scale.lowest > 4 ? 2 : 1;
        return Html.of(
                "<svg class=\"bar\" aria-hidden=\"true\">{}</svg>",
                Html.all(IntStream.iterate(scale.lowest, power -> power <= scale.highest, power -> power + step)
                        .mapToObj(power -> Html.of(
                                "<text x=\"{}%\" y=\"11\" text-anchor=\"middle\">{}</text>",
                                scale.place(Math.pow(10, power)), Numbers.duration(Math.round(Math.pow(10, power)))))));
    }

    /** A dot at the median, a bar on to the 99th percentile, and a line to the longest. */
    static Html spread(Scale scale, long median, long high, long longest) {
        return Html.of(
                """
                <svg class="bar" aria-hidden="true">{}<line class="tail" x1="{}%" x2="{}%" y1="50%" y2="50%"/>\
                <line class="most" x1="{}%" x2="{}%" y1="50%" y2="50%"/>\
                <circle class="dot" cx="{}%" cy="50%" r="5"/></svg>""",
                Html.all(IntStream.rangeClosed(scale.lowest, scale.highest)
                        .mapToObj(power -> scale.place(Math.pow(10, power)))
                        .map(x -> Html.of("<line class=\"grid\" x1=\"{}%\" x2=\"{}%\" y2=\"100%\"/>", x, x))),
                scale.place((double) high),
                scale.place((double) longest),
                scale.place((double) median),
                scale.place((double) high),
                scale.place((double) median));
    }

    /** Stacked columns for 24 hours, from the given one. */
    static Html hours(String label, List<Series> layers, int firstHour, int height) {
        long most = IntStream.range(0, Figures.HOURS)
                .mapToLong(hour -> total(layers, hour))
                .max()
                .orElse(0);
        long step = step(most);
        long top = Math.max(1, (most + step - 1) / step) * step;
        double unit = (double) (height - TOP - BELOW) / top;
        double base = height - BELOW;
        Html grid = Html.all(LongStream.rangeClosed(0, top / step)
                .mapToObj(line -> Html.of(
                        """
                        <line class="{}" x1="{}" x2="{}" y1="{}" y2="{}"/>\
                        <text x="{}" y="{}" dy="4" text-anchor="end">{}</text>""",
                        line == 0 ? "axis" : "grid",
                        LEFT,
                        WIDTH,
                        base - line * step * unit,
                        base - line * step * unit,
                        LEFT - 8,
                        base - line * step * unit,
                        Numbers.count(line * step))));
        Html columns = Html.all(IntStream.range(0, Figures.HOURS)
                .mapToObj(place -> column(layers, (firstHour + place) % Figures.HOURS, place, base, unit)));
        return Html.of(
                "<svg class=\"hours\" viewBox=\"0 0 {} {}\" role=\"img\" aria-label=\"{}\">{}{}</svg>",
                WIDTH,
                height,
                label,
                grid,
                columns);
    }

    static Html legend(List<Series> layers) {
        String key = """
                <span><svg aria-hidden="true"><rect class="{}" width="100%" height="100%" rx="2"/></svg>{}</span>""";
        return Html.of(
                "<p class=\"legend\">{}</p>",
                Html.all(layers.stream().map(layer -> Html.of(key, layer.style, layer.name))));
    }

    static long total(List<Series> layers, int hour) {
        return layers.stream().mapToLong(layer -> layer.byHour[hour]).sum();
    }

    private static Html column(List<Series> layers, int hour, int place, double base, double unit) {
        double pitch = (double) (WIDTH - LEFT) / Figures.HOURS;
        double left = LEFT + place * pitch;
        List<Html> parts = new ArrayList<>();
        double y = base;
        for (Series layer : layers) {
            long count = layer.byHour[hour];
            if (count > 0) {
                double height = Math.max(1, count * unit);
                y -= height;
                parts.add(Html.of(
                        "<rect class=\"{}\" x=\"{}\" y=\"{}\" width=\"{}\""
                                + " height=\"{}\"><title>{}:00, {}: {}</title></rect>",
                        layer.style,
                        left + 4,
                        y,
                        pitch - 8,
                        height,
                        hour(hour),
                        layer.name,
                        Numbers.count(count)));
            }
        }
        parts.add(Html.of(
                "<text x=\"{}\" y=\"{}\" text-anchor=\"middle\">{}</text>", left + pitch / 2, base + 18, hour(hour)));
        return Html.all(parts.stream());
    }

    static String hour(int hour) {
        return String.format(Locale.ROOT, "%02d", hour);
    }

    /** One, two or five times a power of ten, for up to five lines. */
    private static long step(long most) {
        for (long power = 1; ; power *= 10) {
            for (long step : new long[] {power, 2 * power, 5 * power}) {
                if (step * 5 >= most) {
                    return step;
                }
            }
        }
    }
}
