package private

import (
	"path/filepath"
	"strings"
	"testing"
)

func TestCover(t *testing.T) {
	rules := NewRules([]string{"/notes/diary.md", "*.vault", "hr/", "!.env.example"}, []string{filepath.FromSlash("/p")})
	for want, files := range map[bool]string{
		true: `/p/.env /p/.ENV.local /p/.envrc /p/prod.env /p/tls/site.pem /h/.netrc /h/.npmrc /h/.pgpass
			/h/.ssh/config /h/.aws/config /h/.config/gcloud/adc.json /p/id_ed25519 /p/db-secrets.yaml
			/p/terraform.tfstate /dev/shm/pass.Ab3xY9/Qw1-bank.txt /var/folders/x/T/pass.Ab3xY9/Qw1-bank.txt
			/tmp/2938471650/app.yaml /h/.ansible/tmp/ansible-local-12ab/tmpq1w2e3r4.yml /tmp/tmpq1w2e3r4
			/p/notes/diary.md /p/a/b.vault /elsewhere/b.vault /p/hr/pay/2026.csv`,
		false: `/p/.env.example /p/env.go /p/secrets.py /p/keys.go /p/environment.yml /p/.envs/x/main.py
			/p/a/notes/diary.md /tmp/notes.txt /tmp/tmpq1w2e3r4/main.txt /p/issues/123456/notes.txt
			/p/lib/pass.d/main.c /p/.github/workflows/ci.yml /p/.docker/Dockerfile`,
	} {
		for file := range strings.FieldsSeq(files) {
			if rules.Cover(filepath.FromSlash(file)) != want {
				t.Errorf("%s: private should be %v", file, want)
			}
		}
	}
}
