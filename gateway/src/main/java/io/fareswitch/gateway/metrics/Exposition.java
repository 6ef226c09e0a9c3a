package io.fareswitch.gateway.metrics;

import io.fareswitch.gateway.admin.SwitchStatus;
import io.fareswitch.gateway.metrics.Metrics.Answers;
import io.fareswitch.gateway.metrics.Metrics.MemberMetrics;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.snapshots.ClassicHistogramBuckets;
import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.HistogramSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The page of {@code /metrics}, in Prometheus's text format. docs/monitoring.md says what each metric is for. */
final class Exposition {
    private static final String PREFIX = "fareswitch_";

    private final MetricSnapshots.Builder page = MetricSnapshots.builder();

    /** Takes one metric's series. The labels are names and values by turns. */
    @FunctionalInterface
    private interface Series<T> {
        void add(T value, String... labels);
    }

    private Exposition() {}

    /** With no metrics, since the loop does not answer, it still says so and tells of the machine. */
    static String text(Vitals vitals, @Nullable Metrics metrics) {
        Exposition exposition = new Exposition();
        exposition.gauge(
                "healthy",
                "1 when /health answers 200.",
                metrics != null && metrics.status().problems().isEmpty() ? 1 : 0);
        exposition.process(vitals);
        if (metrics != null) {
            exposition.traffic(metrics);
            exposition.centre(metrics);
            exposition.members(metrics.members());
            exposition.links(metrics.members());
        }
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        try {
            PrometheusTextFormatWriter.create().write(text, exposition.page.build());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString(StandardCharsets.UTF_8);
    }

    private void process(Vitals vitals) {
        gauge("start_time_seconds", "When the process started.", vitals.startedMs() / 1e3);
        gauge("disk_free_bytes", "Room left on the journal's disk.", vitals.diskFreeBytes());
        gauge("disk_min_free_bytes", "With less room than this, new requests get 96.", vitals.diskMinFreeBytes());
        gauge("heap_used_bytes", "Java heap in use, with its garbage.", vitals.heapUsedBytes());
        gauge("heap_max_bytes", "The most that the Java heap may grow to.", vitals.heapMaxBytes());
        vitals.certificateExpiryMs()
                .ifPresent(ms -> gauge(
                        "own_certificate_expiry_time_seconds", "When the centre's TLS certificate expires.", ms / 1e3));
        counter("gc_seconds", "Time spent collecting garbage.", series -> series.add(vitals.collectingMs() / 1e3));
    }

    private void traffic(Metrics metrics) {
        List<MemberMetrics> members = metrics.members();
        counter(
                "transactions",
                "Answers to each member's messages, by field 39.",
                byMember(members, (member, series) -> {
                    for (Answers answers : member.acquirer().answers()) {
                        series.add(answers.count(), "type", word(answers.type()), "result", answers.result());
                    }
                }));
        counter("rejects", "Messages returned under a reject header.", byMember(members, (member, series) -> {
            series.add(member.acquirer().busy(), "reason", "busy");
            series.add(member.acquirer().malformed(), "reason", "malformed");
        }));
        counter(
                "issuer_requests",
                "Requests for each issuer, by how they ended.",
                byMember(
                        members,
                        (member, series) -> member.issuer()
                                .outcomes()
                                .forEach((outcome, count) -> series.add(count, "outcome", word(outcome)))));
        histogram(
                "issuer_latency_seconds",
                "From reading a request to reading its answer, or to its timeout.",
                byMember(members, (member, series) -> series.add(member.issuer().latency())));
        histogram(
                "transit_seconds",
                "From reading an event to queueing what it causes, with the sync.",
                series -> series.add(metrics.transit()));
        histogram("journal_sync_seconds", "Each wait for the journal's disk.", series -> series.add(metrics.sync()));
        histogram(
                "ring_depth",
                "Events in the ring as each batch began; 2048 is full.",
                series -> series.add(metrics.ringDepth()));
        counter(
                "terminal_calls",
                "Terminals' requests.",
                series -> metrics.terminalCalls()
                        .forEach((protocol, count) -> series.add(count, "protocol", word(protocol))));
    }

    private void centre(Metrics metrics) {
        SwitchStatus status = metrics.status();
        gauge("journal_position", "The last record's sequence number.", status.journalPosition());
        gauge(
                "last_cutoff_age_seconds",
                "Since the last cutoff, or the first start if there has been none.",
                Math.max(0, metrics.takenMs() - metrics.day().openedMs()) / 1e3);
        gauge(
                "unpublished_cutoffs",
                "Days that are cut off and have no files yet.",
                metrics.day().unpublished());
        gauge("day_transactions", "Transactions of the open settlement day.", status.transactionsToday());
        gauge(
                "day_transactions_limit",
                "limits.transactions_per_day.",
                metrics.limits().transactionsPerDay());
        gauge(
                "in_flight_limit",
                "limits.in_flight, for each issuer.",
                metrics.limits().inFlight());
        gauge(
                "stored_advices_limit",
                "limits.stored_advices, for each member.",
                metrics.limits().storedAdvices());
        gauge("terminals_connected", "Terminals that have a link.", status.terminalsConnected());
    }

    private void members(List<MemberMetrics> members) {
        gauge(
                "member_info",
                "Always 1; it carries the member's name.",
                byMember(
                        members,
                        (member, series) ->
                                series.add(1, "name", member.status().name())));
        gauge(
                "signed_on",
                "1 when the member is signed on.",
                each(members, member -> member.status().signedOn() ? 1 : 0));
        gauge(
                "barred",
                "1 when an operator has barred the member.",
                each(members, member -> member.status().barred() ? 1 : 0));
        gauge(
                "in_flight",
                "Requests that wait for the member's answer.",
                each(members, member -> member.status().inFlight()));
        gauge(
                "stored_advices",
                "Advices and reversals that the member has yet to answer.",
                each(members, member -> member.status().storedAdvices()));
        gauge(
                "oldest_advice_age_seconds",
                "How long the oldest of them has been stored; 0 if there is none.",
                each(members, MemberMetrics::oldestAdviceSeconds));
    }

    private void links(List<MemberMetrics> members) {
        gauge(
                "links",
                "Links that are up.",
                each(members, member -> member.status().links()));
        counter(
                "links_closed",
                "Links that have gone down.",
                each(members, member -> member.links().closed()));
        counter(
                "links_refused",
                "Connections that did not become links.",
                each(members, member -> member.links().refused()));
        gauge(
                "send_queue_bytes",
                "What waits for the member's sockets.",
                each(members, member -> member.links().queuedBytes()));
        gauge(
                "certificate_expiry_time_seconds",
                "When the member's certificate expires; the soonest, of its open TLS links.",
                byMember(members, (member, series) -> {
                    Long expiryMs = member.links().certificateExpiryMs();
                    if (expiryMs != null) {
                        series.add(expiryMs / 1e3);
                    }
                }));
    }

    private static Consumer<Series<Number>> each(List<MemberMetrics> members, Function<MemberMetrics, Number> value) {
        return byMember(members, (member, series) -> series.add(value.apply(member)));
    }

    /** Adds each member's label to its series. */
    private static <T> Consumer<Series<T>> byMember(
            List<MemberMetrics> members, BiConsumer<MemberMetrics, Series<T>> fill) {
        return series -> members.forEach(member -> fill.accept(
                member,
                (value, labels) -> series.add(
                        value,
                        Stream.concat(Stream.of("member", member.status().id()), Stream.of(labels))
                                .toArray(String[]::new))));
    }

    private void gauge(String name, String help, Number value) {
        gauge(name, help, series -> series.add(value));
    }

    private void gauge(String name, String help, Consumer<Series<Number>> fill) {
        GaugeSnapshot.Builder gauge =
                GaugeSnapshot.builder().name(PREFIX + name).help(help);
        fill.accept((value, labels) -> gauge.dataPoint(GaugeSnapshot.GaugeDataPointSnapshot.builder()
                .labels(Labels.of(labels))
                .value(value.doubleValue())
                .build()));
        page.metricSnapshot(gauge.build());
    }

    private void counter(String name, String help, Consumer<Series<Number>> fill) {
        CounterSnapshot.Builder counter =
                CounterSnapshot.builder().name(PREFIX + name).help(help);
        fill.accept((value, labels) -> counter.dataPoint(CounterSnapshot.CounterDataPointSnapshot.builder()
                .labels(Labels.of(labels))
                .value(value.doubleValue())
                .build()));
        page.metricSnapshot(counter.build());
    }

    private void histogram(String name, String help, Consumer<Series<Distribution>> fill) {
        HistogramSnapshot.Builder histogram =
                HistogramSnapshot.builder().name(PREFIX + name).help(help);
        fill.accept((value, labels) -> {
            List<Double> bounds = new ArrayList<>(value.bounds());
            bounds.add(Double.POSITIVE_INFINITY);
            histogram.dataPoint(HistogramSnapshot.HistogramDataPointSnapshot.builder()
                    .labels(Labels.of(labels))
                    .classicHistogramBuckets(ClassicHistogramBuckets.of(bounds, value.counts()))
                    .sum(value.sum())
                    .build());
        });
        page.metricSnapshot(histogram.build());
    }

    private static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
