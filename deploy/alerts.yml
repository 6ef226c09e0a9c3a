# Prometheus alert rules. They expect the scrape job to be named "fareswitch". docs/runbook.md says what to do about each.
groups:
  - name: fareswitch
    rules:
      - alert: FareswitchDown
        expr: up{job="fareswitch"} == 0
        for: 30s
        labels: { severity: critical }
        annotations:
          summary: "The switch does not answer scrapes."

      - alert: FareswitchUnhealthy
        expr: fareswitch_healthy == 0
        for: 30s
        labels: { severity: critical }
        annotations:
          summary: "The switch cannot do its whole job; /health says why."

      - alert: FareswitchRestarted
        expr: changes(fareswitch_start_time_seconds[15m]) > 1
        labels: { severity: warning }
        annotations:
          summary: "The switch keeps restarting."

      - alert: FareswitchDiskFilling
        expr: >
          fareswitch_disk_free_bytes < 4 * fareswitch_disk_min_free_bytes
          or predict_linear(fareswitch_disk_free_bytes[6h], 86400) < fareswitch_disk_min_free_bytes
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: "The journal's disk is nearly full, or will be within a day."

      - alert: FareswitchCutoffOverdue
        expr: fareswitch_last_cutoff_age_seconds > 25 * 3600
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: "There has been no cutoff for over 25 hours."

      - alert: FareswitchDayUnpublished
        expr: fareswitch_unpublished_cutoffs > 0
        for: 30m
        labels: { severity: critical }
        annotations:
          summary: "A day was cut off half an hour ago, and has no files."

      - alert: FareswitchDayNearlyFull
        expr: fareswitch_day_transactions > 0.8 * fareswitch_day_transactions_limit
        for: 1m
        labels: { severity: warning }
        annotations:
          summary: "The open day has used 80% of limits.transactions_per_day."

      - alert: FareswitchMemberDown
        expr: (fareswitch_links == 0 or fareswitch_signed_on == 0) unless fareswitch_barred == 1
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: "Member {{ $labels.member }} has no link, or is not signed on."

      - alert: FareswitchIssuerFailing
        expr: >
          sum without (outcome) (rate(fareswitch_issuer_requests_total{outcome=~"timed_out|unavailable"}[5m]))
          > 0.05 * sum without (outcome) (rate(fareswitch_issuer_requests_total[5m]))
          unless fareswitch_barred == 1
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: "Over 5% of the requests for member {{ $labels.member }} get no answer from it."

      - alert: FareswitchSecurityFailures
        expr: sum without (type, result) (rate(fareswitch_transactions_total{result=~"A0|A7"}[5m])) > 0
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: "Messages of member {{ $labels.member }} keep getting A0 or A7."

      - alert: FareswitchOverloaded
        expr: sum without (member, reason) (rate(fareswitch_rejects_total{reason="busy"}[5m])) > 0
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: "Requests are being rejected with 20000."

      - alert: FareswitchAdvicesStuck
        expr: fareswitch_oldest_advice_age_seconds > 900
        for: 1m
        labels: { severity: warning }
        annotations:
          summary: "Member {{ $labels.member }} has left an advice unanswered for 15 minutes."

      - alert: FareswitchAdvicesNearlyFull
        expr: fareswitch_stored_advices > ignoring (member) group_left 0.8 * fareswitch_stored_advices_limit
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: "Member {{ $labels.member }} has used 80% of limits.stored_advices."

      - alert: FareswitchSlow
        expr: histogram_quantile(0.99, rate(fareswitch_transit_seconds_bucket[5m])) > 0.05
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: "One event in a hundred takes over 50 ms to pass through the switch."

      - alert: FareswitchCertificateExpiring
        expr: >
          (fareswitch_own_certificate_expiry_time_seconds or fareswitch_certificate_expiry_time_seconds)
          - time() < 30 * 86400
        for: 1h
        labels: { severity: warning }
        annotations:
          summary: "A TLS certificate expires within 30 days."
