import { Component, type ReactNode } from 'react';
import { Button } from '../kit/Button';

/** A page whose code cannot be fetched, as after an update or with no network, must not leave a blank screen. */
export class PageGuard extends Component<{ children: ReactNode }, { message?: string }> {
  override state: { message?: string } = {};

  static getDerivedStateFromError(error: Error): object {
    return { message: error.message };
  }

  override render(): ReactNode {
    if (this.state.message === undefined) return this.props.children;
    return (
      <main className="notice fault" role="alert">
        <p>This page could not be shown: {this.state.message}</p>
        <Button label="Reload" onClick={() => location.reload()} />
      </main>
    );
  }
}
