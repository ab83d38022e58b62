// These codes are never the cause of a logged refusal and have no HTTP status of their own, so a name is all they need.

/** Things worth knowing about a link that works. Their messages are in NOTES, in domain/rules. */
export type NoteCode =
  | "old_address_unproved"
  | "leaving_unproved"
  | "either_link_moves"
  | "password_ignored"
  | "unknown_password"
  | "password_replaced"
  | "password_discarded"
  | "role_unusable"
  | "separate_account"
  | "route_unused"
  | "password_not_set"
  | "sign_in_page_fails"
  | "page_outdated"
  | "link_host"
  | "site_url_next"
  | "landing_not_one_url"
  | "redirect_differs"
  | "redirect_local"
  | "redirect_fragment"
  | "redirect_ignored"
  | "route_skipped"
  | "metadata_large"
  | "sso_twin"
  | "sso_twin_new"
  | "similar_email"
  | "claim_unchecked"
  | "sso_unchecked"
  | "needs_authenticator"
  | "still_anonymous"
  | "email_sign_in_off"
  | "ends_email_change"
  | "change_corrected"
  | "change_unchecked"
  | "change_restarts"
  | "new_link_moves"
  | "other_link_needed"
  | "links_needed_unknown"
  | "language_missing"
  | "not_translated"
  | "fields_ignored"
  | "replaces_link"
  | "ends_other_link"
  | "second_factor"
  | "metadata_ignored"
  | "metadata_merged"
  | "linked_sign_in_stays"
  | "linked_sign_in"
  | "one_link_only"
  | "no_password_page";

/** Problems with reading a list, or an email in it. The browser finds these, so their messages stay with the readers. */
export type ListCode =
  | "bad_address"
  | "damaged_file"
  | "empty_list"
  | "json_too_intricate"
  | "no_addresses"
  | "no_such_column"
  | "no_such_sheet"
  | "several_lists"
  | "too_large"
  | "too_many_columns"
  | "too_many_rows"
  | "unclosed_quote"
  | "unknown_encoding"
  | "unpacks_too_large"
  | "which_column"
  | "wrong_encoding"
  | "wrong_file_type";

/** Problems that arise in the browser, without an answer from the server. */
export type BrowserCode =
  "desk_unreachable" | "download_failed" | "list_needed" | "no_rows" | "old_tab" | "page_off" | "unreadable";

/** Problems that only the linkdesk command reports. */
export type CommandCode = "backup_failed" | "bad_key" | "chain_broken";
