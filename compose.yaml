# Replicas behind nginx, at http://localhost:8000/. See docs/hosting.md.
services:
  nerode:
    build: .
    deploy:
      replicas: 2
    environment:
      NERODE_URL: ${NERODE_URL:-}
      NERODE_PROXIES: "1"
      NERODE_WORKERS: ${NERODE_WORKERS:-1}
      NERODE_LESSONS: /lessons
      NERODE_NOTATION: ${NERODE_NOTATION:-}
    volumes:
      # The short form would take a bare folder name, such as mylessons, for a volume's.
      - type: bind
        source: ${NERODE_LESSONS:-./nerode/lessons}
        target: /lessons
        read_only: true
        bind:
          create_host_path: false
    read_only: true
    tmpfs: [/tmp]
    cap_drop: [ALL]
    restart: unless-stopped

  nginx:
    image: nginxinc/nginx-unprivileged:stable-alpine
    depends_on:
      nerode:
        condition: service_healthy
        restart: true
    ports: ["${PORT:-8000}:8080"]
    volumes: ["./deploy/nginx.conf:/etc/nginx/nginx.conf:ro"]
    read_only: true
    tmpfs: [/tmp]
    cap_drop: [ALL]
    restart: unless-stopped
