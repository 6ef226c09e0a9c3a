# promtool test rules alerts-test.yml: each alert fires for a faulty switch, and not for a sound one.
rule_files: [alerts.yml]
evaluation_interval: 1m
tests:
  - interval: 1m
    input_series:
      - { series: 'up{job="fareswitch",instance="faulty"}', values: 0x70 }
      - { series: 'up{job="fareswitch",instance="sound"}', values: 1x70 }
      - { series: 'fareswitch_healthy{instance="faulty"}', values: 0x70 }
      - { series: 'fareswitch_healthy{instance="sound"}', values: 1x70 }
      - { series: 'fareswitch_start_time_seconds{instance="faulty"}', values: 0+60x70 }
      - { series: 'fareswitch_start_time_seconds{instance="sound"}', values: 0x65 9x5 }
      - { series: 'fareswitch_disk_free_bytes{instance="faulty"}', values: 100000-100x70 }
      - { series: 'fareswitch_disk_free_bytes{instance="sound"}', values: 100000-1x70 }
      - { series: 'fareswitch_disk_min_free_bytes{instance="faulty"}', values: 1000x70 }
      - { series: 'fareswitch_disk_min_free_bytes{instance="sound"}', values: 1000x70 }
      - { series: 'fareswitch_last_cutoff_age_seconds{instance="faulty"}', values: 90000+60x70 }
      - { series: 'fareswitch_last_cutoff_age_seconds{instance="sound"}', values: 82000+60x70 }
      - { series: 'fareswitch_unpublished_cutoffs{instance="faulty"}', values: 1x70 }
      - { series: 'fareswitch_unpublished_cutoffs{instance="sound"}', values: 0x60 1x10 }
      - { series: 'fareswitch_day_transactions{instance="faulty"}', values: 81x70 }
      - { series: 'fareswitch_day_transactions{instance="sound"}', values: 79x70 }
      - { series: 'fareswitch_day_transactions_limit{instance="faulty"}', values: 100x70 }
      - { series: 'fareswitch_day_transactions_limit{instance="sound"}', values: 100x70 }
      - { series: 'fareswitch_links{instance="faulty",member="1"}', values: 0x70 }
      - { series: 'fareswitch_links{instance="sound",member="1"}', values: 1x70 }
      - { series: 'fareswitch_signed_on{instance="faulty",member="1"}', values: 1x70 }
      - { series: 'fareswitch_signed_on{instance="sound",member="1"}', values: 1x70 }
      - { series: 'fareswitch_barred{instance="faulty",member="1"}', values: 0x70 }
      - { series: 'fareswitch_barred{instance="sound",member="1"}', values: 0x70 }
      - { series: 'fareswitch_issuer_requests_total{instance="faulty",member="1",outcome="timed_out"}', values: 0+10x70 }
      - { series: 'fareswitch_issuer_requests_total{instance="sound",member="1",outcome="timed_out"}', values: 0+1x70 }
      - { series: 'fareswitch_issuer_requests_total{instance="faulty",member="1",outcome="approved"}', values: 0+90x70 }
      - { series: 'fareswitch_issuer_requests_total{instance="sound",member="1",outcome="approved"}', values: 0+99x70 }
      - { series: 'fareswitch_transactions_total{instance="faulty",member="1",type="request",result="A0"}', values: 0+1x70 }
      - { series: 'fareswitch_transactions_total{instance="sound",member="1",type="request",result="A0"}', values: 0x66 1x4 }
      - { series: 'fareswitch_rejects_total{instance="faulty",member="1",reason="busy"}', values: 0+1x70 }
      - { series: 'fareswitch_rejects_total{instance="sound",member="1",reason="busy"}', values: 5x70 }
      - { series: 'fareswitch_oldest_advice_age_seconds{instance="faulty",member="1"}', values: 0+60x70 }
      - { series: 'fareswitch_oldest_advice_age_seconds{instance="sound",member="1"}', values: 10x70 }
      - { series: 'fareswitch_stored_advices{instance="faulty",member="1"}', values: 81x70 }
      - { series: 'fareswitch_stored_advices{instance="sound",member="1"}', values: 79x70 }
      - { series: 'fareswitch_stored_advices_limit{instance="faulty"}', values: 100x70 }
      - { series: 'fareswitch_stored_advices_limit{instance="sound"}', values: 100x70 }
      - { series: 'fareswitch_transit_seconds_bucket{instance="faulty",le="0.05"}', values: 0+900x70 }
      - { series: 'fareswitch_transit_seconds_bucket{instance="sound",le="0.05"}', values: 0+999x70 }
      - { series: 'fareswitch_transit_seconds_bucket{instance="faulty",le="0.1"}', values: 0+1000x70 }
      - { series: 'fareswitch_transit_seconds_bucket{instance="sound",le="0.1"}', values: 0+1000x70 }
      - { series: 'fareswitch_transit_seconds_bucket{instance="faulty",le="+Inf"}', values: 0+1000x70 }
      - { series: 'fareswitch_transit_seconds_bucket{instance="sound",le="+Inf"}', values: 0+1000x70 }
      - { series: 'fareswitch_own_certificate_expiry_time_seconds{instance="faulty"}', values: 86400x70 }
      - { series: 'fareswitch_own_certificate_expiry_time_seconds{instance="sound"}', values: 8640000x70 }
    promql_expr_test:
      - expr: count by (instance) (count by (instance, alertname) (ALERTS{alertstate="firing"}))
        eval_time: 70m
        exp_samples:
          - { labels: '{instance="faulty"}', value: 15 }
