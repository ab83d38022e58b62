# Run `docker compose up --build` to serve the projects in .env, or the demo if there are none. See docs/deployment.md.
services:
  desk:
    build: .
    image: linkdesk
    restart: unless-stopped
    # When it is stopped, Linkdesk takes up to 45 seconds to finish the requests in progress.
    stop_grace_period: 50s
    ports:
      - 127.0.0.1:3000:3000
    env_file:
      - path: .env
        required: false
    # These values override .env, which may have been written for running Linkdesk outside a container.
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

  # To turn on this service, set COMPOSE_PROFILES=postgres and POSTGRES_PASSWORD in .env.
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
