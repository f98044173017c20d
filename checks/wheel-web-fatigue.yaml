format: 1
id: wheel-web-fatigue
title: Fatigue of a wheel's web
standards:
  - {standard: "en13979@2003+A2:2011", requirements: [web_fatigue]}
editions: ["en13262@2004+A2:2011"]
premises:
  - require: not given(en13262.wheel_type) or en13262.is_monobloc
    otherwise: this check is for monobloc wheels
