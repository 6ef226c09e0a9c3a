package io.fareswitch.bench.load;

import org.HdrHistogram.Histogram;

/**
 * What one spell of load showed.
 *
 * @param busyNs how long the generator had work to do, as against waiting or spinning
 * @param cpuNs what its thread used
 * @param latencyNs from when each request was due to when its answer was read
 */
public record Run(int transactions, long elapsedNs, long busyNs, long cpuNs, Histogram latencyNs) {
    public double perSecond() {
        return transactions * 1e9 / elapsedNs;
    }

    public double micros(double percentile) {
        return latencyNs.getValueAtPercentile(percentile) / 1e3;
    }
}
