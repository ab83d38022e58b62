# docker compose up --build serves the demo, or the projects in .env. docs/deployment.md has the rest.
services:
  desk:
    build: .
    image: linkdesk
    restart: unless-stopped
    # The desk finishes the requests under way, for at most 45 s.
    stop_grace_period: 50s
    ports:
      - 127.0.0.1:3000:3000
    env_file:
      - path: .env
        required: false
    # These win over a .env that was written for a desk outside a container.
    environment:
      HOST: 0.0.0.0
      PORT: 3000
      LINKDESK_DATA_DIR: /data
    volumes:
      - data:/data
    depends_on:
      postgres:
        condition: service_healthy
        required: false

  # Off until .env has COMPOSE_PROFILES=postgres and a POSTGRES_PASSWORD.
  postgres:
    profiles: [postgres]
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: linkdesk
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:-}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=linkdesk]
      interval: 5s

volumes:
  data:
  postgres:
